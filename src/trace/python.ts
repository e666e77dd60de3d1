// The parts of a Python traceback. Its frames come first, and its exception last.

export const TRACEBACK_HEADER = 'Traceback (most recent call last):';

/** The header, or that of an exception group. */
export const TRACEBACK = /^(?:\+ Exception Group )?Traceback \(most recent call last\)/;

/** The exception below the frames: a class of any name, with or without a message. */
export const PYTHON_EXCEPTION = /^[A-Za-z_][\w.]*(?:: |$)/;
