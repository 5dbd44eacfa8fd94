export const EXIT = { success: 0, failure: 1, usage: 2, interrupt: 130 } as const;

export const FATAL_SIGNALS = { SIGHUP: 129, SIGQUIT: 131, SIGTERM: 143 } as const;
