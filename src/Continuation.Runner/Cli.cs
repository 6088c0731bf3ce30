using System.Globalization;
using Continuation.Models.Plugins;
using Continuation.Runner.Commands;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner;

/// <summary>The <c>continuation</c> command.</summary>
public static class Cli
{
    /// <summary>Runs one command and returns its exit code. It shows no progress.</summary>
    public static int Run(
        string[] args,
        Stream input,
        Stream output,
        TextWriter error,
        CancellationToken cancellation
    ) => Run(args, input, output, error, errorIsTerminal: false, cancellation);

    /// <summary>
    /// Runs one command and returns its exit code. Long work shows progress if <paramref name="errorIsTerminal"/>.
    /// </summary>
    public static int Run(
        string[] args,
        Stream input,
        Stream output,
        TextWriter error,
        bool errorIsTerminal,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(args);
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(error);
        var terminal = new Terminal(input, output, error, errorIsTerminal, cancellation);
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return (int)new CommandTree().Run(args, terminal);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return (int)ExitCode.Interrupted;
        }
        catch (IOException e) when (StandardOutput.IsClosedPipe(e))
        {
            return (int)ExitCode.Answer;
        }
        catch (Exception e)
            when (e is UsageException or InputException or PluginException or IOException or UnauthorizedAccessException
            )
        {
            terminal.Error(e.Message);
            return (int)ExitCode.BadInput;
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
