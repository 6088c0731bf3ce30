using Continuation.Runner.Input;

namespace Continuation.Runner.Output;

/// <summary>The standard streams of one run.</summary>
internal sealed class Terminal(
    Stream input,
    Stream output,
    TextWriter error,
    bool showsProgress,
    CancellationToken cancellation
)
{
    public Stream Input => input;

    public Stream Output => output;

    public CancellationToken Cancellation => cancellation;

    public void Note(string text) => Say("note", text);

    public void Warning(string text) => Say("warning", text);

    public void Error(string text) => Say("error", text);

    /// <summary>
    /// Starts a line of progress through <paramref name="total"/> items, or of time alone; null off a terminal.
    /// </summary>
    public ProgressLine? ShowProgress(string task, long total = 0) =>
        showsProgress ? new(error, task, total, cancellation) : null;

    private void Say(string kind, string text) => error.WriteLine($"{kind}: {InputMessages.Visible(text)}");
}
