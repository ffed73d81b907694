# Starts reweave from PowerShell, which would hand reweave.cmd a URL without its quotes, for cmd.exe to split at &.

$name = if ($env:JAVA_HOME) { [IO.Path]::Combine($env:JAVA_HOME, 'bin', 'java.exe') } else { 'java.exe' }
$java = Get-Command $name -CommandType Application -ErrorAction SilentlyContinue | Select-Object -First 1
if (-not $java) {
    [Console]::Error.WriteLine('reweave: no Java found; install version 17 or later, or set JAVA_HOME')
    exit 1
}

$lib = [IO.Path]::Combine($PSScriptRoot, '..', 'lib')
$command = @('@' + [IO.Path]::Combine($lib, 'jvm.options'))
$command += @(-split $env:REWEAVE_JAVA_OPTS | Where-Object { $_ })
$command += '-jar', [IO.Path]::Combine($lib, 'reweave.jar')
foreach ($argument in $args) {
    # A script gets 20,20,120,60 as an array.
    $command += if ($argument -is [array]) { $argument -join ',' } else { $argument }
}

# SVT-AV1 prints its settings unless it is told to keep to errors. The environment is the caller's, so it is put back.
$svtLog = $env:SVT_LOG
try {
    if (-not $svtLog) { $env:SVT_LOG = '1' }
    if ($MyInvocation.ExpectingInput) { $input | & $java @command } else { & $java @command }
} finally {
    $env:SVT_LOG = $svtLog
}
exit $LASTEXITCODE
