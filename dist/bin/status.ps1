# PowerShell prefers this to status.cmd, which would let cmd.exe reinterpret & and % in a message.
$node = if ($env:STATUS_NODE) { $env:STATUS_NODE } else { 'node' }
$script = Join-Path $PSScriptRoot '../cli/index.js'
if ($MyInvocation.ExpectingInput) { $input | & $node $script @args } else { & $node $script @args }
exit $LASTEXITCODE
