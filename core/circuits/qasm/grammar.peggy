// OpenQASM 2 and 3, as far as a unitary circuit needs them. The tree's types are in syntax.ts.
// options: version, maxNesting, and refuse(reason, remedy, span), which throws.

{{
  const UNSUPPORTED = new Set([
    'if', 'else', 'while', 'switch', 'break', 'continue', 'end', 'return', 'def', 'extern', 'defcal', 'cal',
    'defcalgrammar', 'array', 'complex', 'duration', 'stretch',
  ]);
  const KEYWORDS_2 = new Set(['OPENQASM', 'include', 'qreg', 'creg', 'gate', 'opaque', 'measure', 'reset', 'barrier', 'if']);
  const KEYWORDS_3 = new Set([
    ...KEYWORDS_2, ...UNSUPPORTED, 'qubit', 'bit', 'const', 'input', 'output', 'int', 'uint', 'float', 'angle', 'bool',
    'let', 'for', 'in', 'ctrl', 'negctrl', 'inv', 'pow', 'box', 'delay', 'nop', 'pragma',
  ]);

  // A list that grew item by item has spare room, which would be most of a long circuit's tree.
  const NONE = [];
  const compact = (list) => (list?.length ? list.slice() : NONE);
}}

{
  const keywords = options.version === 2 ? KEYWORDS_2 : KEYWORDS_3;
  let depth = 0;

  function node(fields) {
    const { start, end } = range();
    fields.start = start;
    fields.end = end;
    return fields;
  }

  function number(integer) {
    const { start, end } = range();
    const digits = text();
    return { type: 'number', value: Number(digits.includes('_') ? digits.replaceAll('_', '') : digits), integer, start, end };
  }

  function chain(first, rest) {
    return rest.length === 0 ? first : node({ type: 'chain', first, rest });
  }
}

Program = _ Header? @Statements

Header = "OPENQASM" _ [0-9.]+ End _

Statements = statements:(@Statement _)* { return statements.filter((statement) => statement !== null); }

Statement
  = GateCall / Measurement / Register / Declaration / Assignment / Include / GateDeclaration / Reset / Barrier / Alias
  / Loop / Box / Ignored / Unsupported

End = _ ";"

Include = "include" _ path:String End { return node({ type: 'include', path }); }

Register
  = kind:("qreg" / "creg") Gap register:Name size:(_ @Size)? End
    { return node({ type: 'register', kind: kind === 'qreg' ? 'qubit' : 'bit', register, size, measured: null }); }
  / "qubit" Gap size:(@Size _)? register:Name End
    { return node({ type: 'register', kind: 'qubit', register, size, measured: null }); }
  / ("output" Gap)? "bit" Gap size:(@Size _)? register:Name measured:(_ "=" _ @(Measured / BitLiteral))? End
    { return node({ type: 'register', kind: 'bit', register, size, measured }); }

BitLiteral = (String / [01]) { return null; }

Size = "[" _ @Expression _ "]"

Type = @("int" / "uint" / "float" / "angle" / "bool") Gap (Size _)?

Declaration
  = qualifier:(@("const" / "input" / "output") Gap)? kind:Type variable:Name value:(_ "=" _ @Expression)? End
    { return node({ type: 'variable', qualifier, kind, variable, value }); }

Assignment
  = variable:Name _ operator:$("**" / [-+*/%])? "=" _ value:Expression End
    { return node({ type: 'assign', variable, operator, value }); }

Alias
  = "let" Gap alias:Name _ "=" _ parts:Operand|1.., _ "++" _| End { return node({ type: 'alias', alias, parts }); }

GateDeclaration
  = "gate" Gap head:GateHead _ body:Block { return node({ type: 'gate', ...head, body }); }
  / "opaque" Gap head:GateHead End { return node({ type: 'gate', ...head, body: null }); }

GateHead
  = gate:Name _ parameters:("(" _ @Names _ ")" _)? qubits:Names { return { gate, parameters: parameters ?? [], qubits }; }

Names = @Name|.., Comma| Comma?

GateCall
  = modifiers:(@Modifier _ "@" _)* gate:Name _ parameters:("(" _ @Parameters _ ")" _)? operands:Operands End {
    const { start, end } = range();
    return { type: 'call', modifiers: compact(modifiers), gate, parameters: compact(parameters), operands: compact(operands), start, end };
  }

Parameters = @(Expression / StateLabel)|.., Comma| Comma?

// Qiskit writes initialize("+-") with the signs as its parameters.
StateLabel = [-+] &(_ [,)]) { return node({ type: 'label' }); }

Modifier
  = type:("ctrl" / "negctrl") count:(_ "(" _ @Expression _ ")")? { return node({ type, count }); }
  / "inv" { return node({ type: 'inv' }); }
  / "pow" _ "(" _ exponent:Expression _ ")" { return node({ type: 'pow', exponent }); }

Measured = "measure" Gap @Operand

Measurement
  = qubits:Measured bits:(_ "->" _ @Operand)? End { return node({ type: 'measure', qubits, bits }); }
  / bits:Operand _ "=" _ qubits:Measured End { return node({ type: 'measure', qubits, bits }); }

Reset = "reset" Gap operands:Operand|1.., Comma| End { return node({ type: 'reset', operands }); }

Barrier
  = (("barrier" / "nop") Gap / "delay" _ Duration _) operands:Operands End { return node({ type: 'barrier', operands }); }

Duration = "[" [^\]]* "]"

Loop
  = "for" Gap kind:Type? variable:Name _ "in" _ values:("[" _ @Range _ "]" / ValueSet) _ body:Body
    { return node({ type: 'for', kind, variable, values, body }); }

Box = ("box" _ (Duration _)?)? body:Block { return node({ type: 'block', body }); }

Block = "{" Deeper _ @Statements Shallower "}"

// Without the guard a faulty block would be read again as a statement, which doubles the time at every level.
Body
  = Block
  / !"{" Deeper statement:Statement? Shallower &{ return statement !== null; } { return [statement]; }

Ignored = ((("#pragma" / "pragma") !NamePart / "@" NameStart) [^\n]* / ";") { return null; }

// Nothing after it matters: the reader stops there, or at an earlier fault.
Unsupported = statement:UnsupportedKeyword .* { return statement; }

UnsupportedKeyword = keyword:Word &{ return UNSUPPORTED.has(keyword) && keywords.has(keyword); }
  { return node({ type: 'unsupported', keyword }); }

Operands = @Operand|.., Comma| Comma?

Operand
  = name:$("$" [0-9]+) { return node({ name, indices: [] }); }
  / name:Identifier indices:(_ "[" _ @(LoneNumber / ValueSet / Index) _ "]")*
    { const { start, end } = range(); return { name, indices: compact(indices), start, end }; }

Index
  = from:Expression? rest:(_ ":" _ @Expression?)|0..2| &{ return from !== null || rest.length > 0; }
    { return rest.length === 0 ? from : node({ type: 'range', from, step: rest.length > 1 ? rest[0] : null, to: rest.at(-1) }); }

Range = index:Index &{ return index.type === 'range'; } { return index; }

ValueSet = "{" _ values:Expressions _ "}" { return node({ type: 'set', values }); }

Expressions = @Expression|.., Comma| Comma?

Expression = LoneNumber / first:Sum rest:(_ @("<<" / ">>") _ @Sum)* { return chain(first, rest); }

// Nearly every expression in a long circuit is one, so it skips the levels of precedence.
LoneNumber = @Number &[,)\]]

Sum = first:Product rest:(_ @("+" !"+" { return '+'; } / Minus) _ @Product)* { return chain(first, rest); }

Product = first:Unary rest:(_ @$("*" !"*" / "/" / "%") _ @Unary)* { return chain(first, rest); }

Unary = Deeper value:Signed? Shallower &{ return value !== null; } { return value; }

Signed
  = Minus _ operand:Unary { return node({ type: 'negate', operand }); }
  / "+" _ @Unary
  / base:Primary exponent:(_ @("**" / "^") _ @Unary)? { return chain(base, exponent ? [exponent] : []); }

Minus = [-\u2212] !">" { return '-'; }

Primary
  = number:Number imaginary:(("j" / "im") !NamePart)? { return imaginary ? node({ type: 'imaginary' }) : number; }
  / "(" _ @Expression _ ")"
  / name:(Type / @Word _) "(" _ operands:Expressions _ ")" { return node({ type: 'call', name, operands }); }
  / name:Identifier { return node({ type: 'name', name }); }

Number "a number"
  = "0" ([xX] [0-9a-fA-F] [0-9a-fA-F_]* / [bB] [01] [01_]* / "o" [0-7] [0-7_]*) { return number(true); }
  / Digits !("." / Exponent) { return number(true); }
  / (Digits ("." Digits?)? / "." Digits) Exponent? { return number(false); }

Exponent = [eE] [-+]? Digits

Digits = [0-9] [0-9_]*

String "a quoted name" = '"' @$[^"\n]* '"' / "'" @$[^'\n]* "'"

Name = name:Identifier { const { start, end } = range(); return { name, start, end }; }

Identifier "a name" = name:Word !{ return keywords.has(name); } { return name; }

Word "a name" = $(NameStart NamePart*)

NameStart = [a-zA-Z_\p{L}]

NamePart = [a-zA-Z0-9_\p{L}\p{M}]

Comma = _ "," _

Gap = !NamePart _

// The two always run as a pair, so backtracking cannot unbalance the depth.
Deeper = &{
  if (++depth <= options.maxNesting) return true;
  options.refuse(`This is nested more than ${options.maxNesting} deep.`, 'Flatten it.', range());
}

Shallower = &{ depth--; return true; }

// Most places have at most one blank before a visible character other than "/", and that builds no list.
_ "white space" = " "? (![!-.0-~] Filler+)?

Filler = [ \t\n\f\v\u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ / "//" [^\n]* / BlockComment

BlockComment = start:CommentStart ([^*]+ / "*" !"/")* closed:"*/"? {
  if (!closed) options.refuse('This comment never ends.', 'Close it with */.', start);
}

CommentStart = "/*" { return range(); }
