# PowerShell reads the arguments of a script as values: 1,75 becomes an array, 5s the number 5, and
# -p:x two strings. A program gets them as they were typed. So we write the call again, as a call of a
# program. Constants are copied from the typed text. Everything else refers to the value that
# PowerShell has already worked out, so that nothing is evaluated twice.
using namespace System.Management.Automation.Language

# Returns the Text of the arguments, the Values that it refers to, and an Error if any were lost.
function Convert-Arguments($Invocation, [object[]] $Received, [bool] $IsRun) {
  $call = @{ Text = ''; Values = [Collections.ArrayList]::new(); Error = $null }
  $arguments = @(Get-Arguments $Invocation $Received)
  # With `run`, an argument is known to be ours only if a `--` follows it.
  $isOurs = -not $IsRun -or @($arguments.Where({ $_.IsSeparator })).Count -gt 0
  for ($index = 0; $index -lt $arguments.Count; $index++) {
    $argument = $arguments[$index]
    if ($IsRun -and $argument.IsSeparator) { $isOurs = $false }
    $problem = Find-Loss $argument $isOurs ($index -eq $arguments.Count - 1)
    if ($problem -and -not $call.Error) { $call.Error = "argument $($index + 1): $problem" }
    if (-not $argument.IsAttached) { $call.Text += ' ' }
    $call.Text += Write-Argument $argument $isOurs $call.Values
  }
  $call
}

# Pairs each value with what was typed for it. One that came through a splat has no Typed.
function Get-Arguments($Invocation, [object[]] $Received) {
  $typed = @(Get-TypedArguments $Invocation)
  $splats = @(for ($index = 0; $index -lt $typed.Count; $index++) {
      if ($typed[$index].Typed.Splatted) { $index }
    })
  if ($splats.Count -gt 0) {
    # A splat stands for any number of values, so only what is around the splats can be paired.
    $before = @($typed | Select-Object -First $splats[0])
    $after = @($typed | Select-Object -Skip ($splats[-1] + 1))
    $count = $Received.Count - @(($before + $after).Where({ -not $_.IsSeparator })).Count
    $between = for ($index = 0; $index -lt $count; $index++) { @{} }
    $typed = $before + @($between) + $after
  }

  $next = 0
  $isSame = $true
  foreach ($argument in $typed.Where({ -not $_.IsSeparator })) {
    $argument.Value = $Received[$next++]
    if ($null -ne $argument.Expected -and $argument.Expected -cne $argument.Value) { $isSame = $false }
  }
  # The text may not be that of this call, as when another command starts us.
  if ($isSame -and $next -eq $Received.Count) { return $typed }
  for ($index = 0; $index -lt $Received.Count; $index++) { @{ Value = $Received[$index] } }
}

# One entry for each value that the script gets, and one for the first `--`, which it never gets.
function Get-TypedArguments($Invocation) {
  $text = $Invocation.Statement
  # Before PowerShell 7.4, only the first line of the call is known.
  if (-not $text -and $Invocation.Line) {
    $text = $Invocation.Line.Substring($Invocation.OffsetInLine - 1)
  }
  $parsed = [Parser]::ParseInput("$text", [ref] $null, [ref] $null)
  $elements = $parsed.Find({ $args[0] -is [CommandAst] }, $true).CommandElements

  for ($index = 1; $index -lt $elements.Count; $index++) {
    $element = $elements[$index]
    if ($element -isnot [CommandParameterAst]) {
      # After `--`, the parser makes two elements of -p:x.
      $previous = $elements[$index - 1].Extent
      $isAttached = $previous.Text -like '-*:' -and $previous.EndOffset -eq $element.Extent.StartOffset
      New-TypedArgument $element $isAttached
    } elseif ($element.ParameterName -eq '-') {
      @{ Text = "'--'"; IsSeparator = $true }
    } elseif ($element.Argument) {
      $name = $element.ErrorPosition
      @{ Text = $name.Text; Expected = $name.Text }
      New-TypedArgument $element.Argument ($name.EndOffset -eq $element.Argument.Extent.StartOffset)
    } else {
      @{ Text = $element.Extent.Text; Expected = $element.Extent.Text }
    }
  }
}

function New-TypedArgument($Element, [bool] $IsAttached) {
  $argument = @{ Typed = $Element; IsAttached = $IsAttached }
  $isBareList = $Element -is [ArrayLiteralAst] -and -not $Element.Elements.Where({ -not (Test-Bare $_) })
  if ($Element -is [StringConstantExpressionAst]) {
    $argument += @{ Text = $Element.Extent.Text; Expected = $Element.Value }
  } elseif ($isBareList) {
    $argument.Text = $Element.Extent.Text
  }
  $argument
}

# Whether it is a word or a number without quotes.
function Test-Bare($Element) {
  $Element -is [ConstantExpressionAst] -and "$($Element.StringConstantType)" -in '', 'BareWord'
}

# Says what to do about an argument that we cannot pass on as it was typed.
function Find-Loss($Argument, [bool] $IsOurs, [bool] $IsLast) {
  if ($Argument.Text) { return }
  $value = $Argument.Value
  if ($Argument.Typed) {
    # A direct call garbles such a list too.
    if ($Argument.Typed -is [ArrayLiteralAst] -and -not $IsOurs) {
      'PowerShell reads it as a list. Put the whole of it in one pair of quotes, such as "a,$b".'
    }
  } elseif ($value -is [array]) {
    "It is a list, and PowerShell no longer knows how it was typed. Put it in quotes, such as '1,75'."
  } elseif (-not $IsLast -and $value -is [string] -and $value -match '^-[^-\s:][^\s:]*:$') {
    "PowerShell has split it at its colon. Put it in quotes with its value, such as '-p:Version=1.2.3'."
  }
}

function Write-Argument($Argument, [bool] $IsOurs, $Values) {
  if ($Argument.Text) { return $Argument.Text }
  $value = $Argument.Value
  # A number such as 1.10 or 5s remembers how it was typed.
  if ($value -is [ValueType]) { $value = Get-Spelling $value }
  $isQuoted = $Argument.Typed -is [ExpandableStringExpressionAst] -and
    $Argument.Typed.StringConstantType -ne 'BareWord'
  if ($IsOurs) {
    $value = ConvertTo-OwnArgument $value $Argument.Typed
    # Without quotes, a message with * in it would be replaced by the names of files.
    $isQuoted = $value -is [string]
  }
  $reference = "`$values[$($Values.Add($value))]"
  if ($isQuoted) { "`"`$($reference)`"" } else { "($reference)" }
}

function ConvertTo-OwnArgument($Value, $Typed) {
  if ($Typed -is [ArrayLiteralAst]) {
    $items = for ($index = 0; $index -lt $Value.Count; $index++) {
      $item = $Typed.Elements[$index]
      if (Test-Bare $item) { $item.Extent.Text } else { $Value[$index] }
    }
    return $items -join ','
  }
  if ($Value -is [Collections.IDictionary] -or $Value -is [Management.Automation.PSCustomObject]) {
    . "$PSScriptRoot/records.ps1"
    return ConvertTo-JsonLine $Value
  }
  if ($Value -is [timespan]) { return "$([long] $Value.TotalMilliseconds)ms" }
  , $Value
}

function Get-Spelling($Value) {
  $spelling = $Value.psobject.ToString()
  if ($spelling -cne $Value.ToString()) { $spelling } else { $Value }
}
