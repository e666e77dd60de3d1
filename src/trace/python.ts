// The parts of a Python traceback. Its frames come first, and its exception last.

export const TRACEBACK_HEADER = 'Traceback (most recent call last):';

/** The header, or that of an exception group. */
export const TRACEBACK = /^(?:\+ Exception Group )?Traceback \(most recent call last\)/;

/** The exception below the frames: a class of any name, with or without a message. */
export const PYTHON_EXCEPTION = /^[A-Za-z_][\w.]*(?:: |$)/;

/** What Python prints between the tracebacks of two chained exceptions. */
export const CHAINED_EXCEPTION = /^(?:During handling of the above|The above exception was)/;

/** An exception in a group, behind the border that Python draws. */
export const GROUP_MEMBER = /^\| (?!Traceback|\w*ExceptionGroup)[A-Za-z_][\w.]*(?:: |$)/;
