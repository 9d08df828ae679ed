const ENVIRONMENT = { id: 'chosen', path: 'the folder of an environment' };

export function activate() {
  const resolved = { executable: { uri: { fsPath: process.env.ACTIVE_PYTHON } } };
  return {
    environments: {
      getActiveEnvironmentPath: () => ENVIRONMENT,
      resolveEnvironment: async (environment) => (environment === ENVIRONMENT ? resolved : undefined),
    },
  };
}
