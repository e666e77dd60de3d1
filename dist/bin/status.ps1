# PowerShell prefers this to status.cmd, which would let cmd.exe reinterpret & and % in a message.
$node = if ($env:STATUS_NODE) { $env:STATUS_NODE } else { 'node' }
$script = Join-Path $PSScriptRoot '../cli/index.js'
# NODE_OPTIONS is meant for the job's own Node. `status run` gives it back to its command.
$options = $env:NODE_OPTIONS
try {
  if ($options) {
    $env:STATUS_NODE_OPTIONS = $options
    Remove-Item Env:NODE_OPTIONS
  }
  if ($MyInvocation.ExpectingInput) { $input | & $node $script @args } else { & $node $script @args }
} finally {
  # A script shares its environment with its caller.
  if ($options) {
    $env:NODE_OPTIONS = $options
    Remove-Item Env:STATUS_NODE_OPTIONS
  }
}
exit $LASTEXITCODE
