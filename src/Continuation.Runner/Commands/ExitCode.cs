namespace Continuation.Runner.Commands;

/// <summary>How a command ends. Of several results, the highest code counts.</summary>
internal enum ExitCode
{
    Answer = 0,
    NumericsFailed = 1,
    BadInput = 2,
    Interrupted = 130,
}
