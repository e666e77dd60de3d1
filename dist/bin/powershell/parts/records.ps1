# Turns the objects of a PowerShell pipeline into lines of JSON.
using namespace System.Management.Automation

# Returns a line of JSON, or the object itself if it stands for text, which PowerShell then prints.
function Convert-Record($Item) {
  # From Write-Host or Write-Information.
  if ($Item -is [InformationRecord]) { $Item = $Item.MessageData }
  if ($Item -is [Exception]) { return ConvertTo-JsonLine @{ level = 'ERR'; message = $Item.Message } }

  if ($Item -is [ErrorRecord]) {
    # With 2>&1, each line that a program writes to stderr is such a record, whatever it says.
    if ($Item.FullyQualifiedErrorId -like 'NativeCommandError*') { return $Item.Exception.Message }
    return ConvertTo-JsonLine (Get-ErrorFields $Item)
  }
  if ($Item -is [InformationalRecord]) {
    $level = if ($Item -is [WarningRecord]) { 'WARN' } else { 'DEBUG' }
    return ConvertTo-JsonLine ([ordered] @{ level = $level; message = $Item.Message })
  }
  if ($Item -is [Xml.XmlNode]) { return $Item.get_OuterXml() }
  if ($Item -is [HostInformationMessage] -or (Test-Single $Item)) { return "$Item" }
  # From Format-Table and its kind, and from Select-String.
  if ($Item.GetType().FullName -match '\.Internal\.Format\.|\.MatchInfo$') { return $Item }
  ConvertTo-JsonLine $Item
}

function Get-ErrorFields($Record) {
  $fields = [ordered] @{ level = 'ERR'; message = "$Record" }
  $origin = $Record.InvocationInfo
  if ($origin.ScriptName) {
    $fields.file = $origin.ScriptName
    $fields.line = $origin.ScriptLineNumber
  }
  $fields
}

function ConvertTo-JsonLine($Value) {
  ConvertTo-Json -Compress -Depth 100 -InputObject (ConvertTo-Plain $Value @())
}

# Whether it is one value, and has no fields.
function Test-Single($Value) {
  if ($null -eq $Value) { return $true }
  # `-is` would also ask the wrapper that PowerShell puts around an object.
  $type = $Value.GetType()
  [IConvertible].IsAssignableFrom($type) -or [IFormattable].IsAssignableFrom($type) -or $type -eq [version]
}

# ConvertTo-Json alone would write an enum as its number, and in Windows PowerShell a date as /Date()/.
# It would also follow the properties of a process or a file for a very long time.
function ConvertTo-Plain($Value, [object[]] $Parents) {
  if ($null -eq $Value -or $Value -is [DBNull]) { return $null }
  if ($Value -is [datetime]) { return $Value.ToUniversalTime().ToString('o') }
  if ($Value -is [DateTimeOffset]) { return $Value.UtcDateTime.ToString('o') }
  $isNumberOrBoolean = $Value.GetType().IsPrimitive -and $Value -isnot [char] -and $Value -isnot [IntPtr]
  if ($isNumberOrBoolean -or $Value -is [decimal]) { return $Value.psobject.BaseObject }
  if (Test-Single $Value) { return "$Value" }
  foreach ($parent in $Parents) { if ([object]::ReferenceEquals($parent, $Value)) { return '(circular)' } }
  $path = $Parents + , $Value
  $plain = [ordered] @{}
  if ($Value -is [Collections.IDictionary]) {
    foreach ($entry in $Value.GetEnumerator()) { $plain["$($entry.Key)"] = ConvertTo-Plain $entry.Value $path }
    return $plain
  }
  if ($Value -is [Collections.IList]) {
    $list = [Collections.ArrayList]::new()
    foreach ($item in $Value) { $null = $list.Add((ConvertTo-Plain $item $path)) }
    return , $list
  }
  # Inside a record, an object of .NET is given by its text, as in PowerShell's own tables.
  $isFromScript = $Value -is [PSCustomObject] -or $Value.GetType().Assembly.IsDynamic
  if ($Parents.Count -gt 0 -and -not $isFromScript) { return "$Value" }
  foreach ($property in $Value.psobject.Properties) {
    $plain[$property.Name] = ConvertTo-Plain $property.Value $path
  }
  $plain
}
