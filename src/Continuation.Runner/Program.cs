using System.Runtime.InteropServices;
using Continuation.Runner;
using Continuation.Runner.Output;

// Cancelling removes unfinished files and the progress line. The signal then ends the process, even in a blocked read
// or write.
var interruption = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => interruption.Cancel());
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => interruption.Cancel());
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => interruption.Cancel());
using var output = new StandardOutput();
return Cli.Run(
    args,
    Console.OpenStandardInput(),
    output,
    Console.Error,
    !Console.IsErrorRedirected,
    interruption.Token
);
