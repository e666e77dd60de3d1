# Starts and ends Node, and leaves the caller's variables as they were.

# A script shares its environment with its caller, and with the other commands of the pipeline.
# So these variables are set only while Node starts.
function Use-Environment($Program, [scriptblock] $Start) {
  $wanted = @{ STATUS_ARGUMENT_ERROR = $Program.ArgumentError }
  if ($env:NODE_OPTIONS) {
    # NODE_OPTIONS is meant for the job's own Node. `status run` gives it back to its command.
    $wanted += @{ STATUS_NODE_OPTIONS = $env:NODE_OPTIONS; NODE_OPTIONS = $null }
  }
  $before = @{}
  try {
    foreach ($name in $wanted.Keys) {
      $before[$name] = [Environment]::GetEnvironmentVariable($name)
      Set-Environment $name $wanted[$name]
    }
    & $Start
  } finally {
    foreach ($name in $before.Keys) { Set-Environment $name $before[$name] }
  }
}

function Set-Environment($Name, $Value) {
  if (-not $Value) { $Value = [NullString]::Value }
  [Environment]::SetEnvironmentVariable($Name, $Value)
}

# Waits for the program, and sets its ExitCode.
function Complete-Program($Program) {
  $variables = $ExecutionContext.SessionState.PSVariable
  $earlier = $variables.Get('global:LASTEXITCODE')
  $earlierCode = $earlier.Value
  if ($global:StatusOpenPipes) { $global:StatusOpenPipes.Remove($Program) }
  try {
    # Windows PowerShell starts a program only when all of its input has come.
    if ($PSVersionTable.PSVersion.Major -lt 6) { Use-Environment $Program { $Program.Pipeline.End() } }
    else { $Program.Pipeline.End() }
  } finally {
    $Program.ExitCode = $global:LASTEXITCODE
    # The runner ends a step with $LASTEXITCODE, so a status line must not reset a failure before it.
    if (-not $Program.ExitCode -and (-not $Program.IsRun -or $Program.IsAbandoned)) {
      if ($earlier) { $global:LASTEXITCODE = $earlierCode }
      else { $variables.Remove('global:LASTEXITCODE') }
    }
  }
}

# After a `throw` earlier in a pipeline, our `end` block never runs, and 5.1 has no `clean` block.
# So the next call ends that program first. Otherwise a report could miss its last events.
function Register-Pipe($Program, [object[]] $Callers) {
  $Program.Depth = $Callers.Count
  $Program.Statement = $Callers[0].Position
  if (-not $global:StatusOpenPipes) { $global:StatusOpenPipes = [Collections.ArrayList]::new() }
  $null = $global:StatusOpenPipes.Add($Program)
}

# A pipeline still runs only if its caller is still at that statement.
function Complete-AbandonedPipes([object[]] $Callers) {
  foreach ($open in @($global:StatusOpenPipes).Where({ $_ })) {
    $position = if ($open.Depth -le $Callers.Count) { $Callers[-$open.Depth].Position }
    if ([object]::Equals($position, $open.Statement)) { continue }
    $open.IsAbandoned = $true
    try { $null = Complete-Program $open } catch { Write-Debug "$_" }
  }
}
