# The launcher for PowerShell, on every system. It has a folder of its own, because PowerShell would
# prefer the sh launcher if both were in one. It uses only what Windows PowerShell 5.1 has.
#
# There is no `param` block: with one, PowerShell would take -d for -Debug and -c for -Confirm.

begin {
  # If Node cannot be started, the call must fail rather than go on.
  trap { break }
  Set-StrictMode -Off
  . "$PSScriptRoot/parts/arguments.ps1"
  . "$PSScriptRoot/parts/program.ps1"

  $node = if ($env:STATUS_NODE) { $env:STATUS_NODE } else { 'node' }
  $entry = [IO.Path]::GetFullPath("$PSScriptRoot/../../cli/index.js")
  $isRun = "$($args[0])" -ceq 'run'
  $hasInput = $MyInvocation.ExpectingInput
  $readsRecords = $hasInput -and "$($args[0])" -cin 'log', 'show', 'report'
  if ($readsRecords) { . "$PSScriptRoot/parts/records.ps1" }
  # Windows PowerShell would send a question mark for each character outside ASCII.
  if (-not $isRun) { $OutputEncoding = [Text.UTF8Encoding]::new($false) }

  $call = Convert-Arguments $MyInvocation $args $isRun
  $values = $call.Values
  $program = @{
    Pipeline = [scriptblock]::Create("& `$node `$entry $($call.Text)").GetSteppablePipeline()
    ArgumentError = $call.Error
    IsRun = $isRun
  }
  if ($global:StatusOpenPipes -or $hasInput) {
    $callers = @(Get-PSCallStack | Select-Object -Skip 1)
    Complete-AbandonedPipes $callers
    if ($hasInput) { Register-Pipe $program $callers }
  }

  # Given this context, the program writes straight to the console unless its output is captured.
  $context = $ExecutionContext
  Use-Environment $program { $program.Pipeline.Begin($hasInput, $context) }
}

process {
  if (-not $hasInput) { return }
  if ($readsRecords -and $_ -isnot [string]) { $program.Pipeline.Process((Convert-Record $_)) }
  else { $program.Pipeline.Process($_) }
}

end {
  Complete-Program $program
  if ($isRun -or $program.ExitCode) { exit $program.ExitCode }
}
