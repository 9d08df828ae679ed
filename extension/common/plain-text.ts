/** Notifications, lists and prompts turn [label](command:…) into a link and $(name) into an icon. This prevents both. */
export function plainText(text: string): string {
  return text.replace(/(?<=[\]$])\(/g, '\u200B(');
}
