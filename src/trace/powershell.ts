// The lines of an error, as PowerShell prints it. Version 7 has the concise view:
//
//   Get-Item: build.ps1:9
//   Line |
//      9 |  Get-Item notes.txt
//        |  ~~~~~~~~~~~~~~~~~~
//        | Cannot find path …
//
// Windows PowerShell has the normal view:
//
//   Get-Item : Cannot find path …
//   At build.ps1:9 char:1
//   + Get-Item notes.txt
//   + ~~~~~~~~~~~~~~~~~~
//       + CategoryInfo          : ObjectNotFound: …

/** The name of the command or exception, and the script and line if it has them. */
export const CONCISE_HEADER = /^(\S.{0,259}?):(?: (\S.{0,499}):(\d{1,7})| ?)$/;
export const CONCISE_FRAME_START = /^ *Line \|$/;
export const CONCISE_CODE = /^ *\d{1,7} \|(?: |$)|^ +\| +~+$/;
/** A part of the message, which is wrapped between words. */
export const CONCISE_MESSAGE = /^ +\|(?: (.*))?$/;
/** The same without its indent, and never the marks under the code. */
export const POWERSHELL_MESSAGE = /^\| (?! *~+$)(?<name>.+)/;

export const NORMAL_POSITION = /^At (\S.{0,499}):(\d{1,7}) char:\d+$/;
/** The code, its marks and the details, whose wrapped lines are indented. */
export const NORMAL_CODE = /^ *\+(?: |$)|^ {3}/;
export const NORMAL_DETAILS = /^ *\+ (?:CategoryInfo|FullyQualifiedErrorId) +: /;
