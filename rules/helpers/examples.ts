export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join("");
export const onAlpine = (...texts: string[]): string => lines("FROM alpine:3.22", ...texts);
export const onDebian = (...texts: string[]): string => lines("FROM debian:13-slim", ...texts);
