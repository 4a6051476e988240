export type Warn = (message: string) => void;
