using System.Diagnostics;

namespace Continuation.Runner.Output;

/// <summary>One line on a terminal that appears once work has taken half a second, and leaves no trace.</summary>
internal sealed class ProgressLine : IProgress<int>, IDisposable
{
    private readonly Lock gate = new();
    private readonly TextWriter terminal;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Timer timer;
    private readonly CancellationTokenRegistration onCancel;
    private string task;
    private long total;
    private int done;
    private int width;
    private bool isHidden;
    private bool isOver;

    public ProgressLine(TextWriter terminal, string task, long total, CancellationToken cancellation)
    {
        this.terminal = terminal;
        (this.task, this.total) = (task, total);
        timer = new(_ => Draw(), null, 500, 200);
        onCancel = cancellation.Register(End);
    }

    public void Report(int value) => Volatile.Write(ref done, value);

    /// <summary>Goes on to another task, which is counted from 0.</summary>
    public ProgressLine Begin(string next, long items)
    {
        lock (gate)
            (task, total, done) = (next, items, 0);
        return this;
    }

    /// <summary>Keeps the line away while results, which may go to the same terminal, are written.</summary>
    public IDisposable Hide()
    {
        lock (gate)
        {
            isHidden = true;
            Erase();
        }

        return new Hiding(this);
    }

    public void Dispose()
    {
        onCancel.Dispose();
        timer.Dispose();
        End();
    }

    private void Draw()
    {
        lock (gate)
        {
            if (isOver || isHidden)
                return;
            string count =
                total > 1 ? FormattableString.Invariant($" {Volatile.Read(ref done):N0} of {total:N0},") : "";
            string line = $"{task}:{count} {(long)Stopwatch.GetElapsedTime(started).TotalSeconds} s";
            width = Math.Max(width, line.Length);
            terminal.Write("\r" + line.PadRight(width));
        }
    }

    private void End()
    {
        lock (gate)
        {
            isOver = true;
            Erase();
        }
    }

    private void Erase()
    {
        if (width > 0)
            terminal.Write($"\r{new string(' ', width)}\r");
        width = 0;
    }

    private sealed class Hiding(ProgressLine line) : IDisposable
    {
        public void Dispose() => Volatile.Write(ref line.isHidden, false);
    }
}
