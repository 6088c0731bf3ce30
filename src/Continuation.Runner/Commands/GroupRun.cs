using System.Buffers;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>Answers each group, writes the answers as they come, and sums up what went wrong.</summary>
/// <param name="Answer">Answers one group, on any thread. It throws a <see cref="UsageException"/> to refuse the group.</param>
/// <param name="Refuse">Gives what stands in the place of a group that was refused, or could not be read.</param>
internal sealed record GroupRun(Func<Subject, CancellationToken, IAnswer> Answer, Func<Subject, string, IAnswer> Refuse)
{
    private readonly Tally omissions = new();
    private readonly Tally errors = new();
    private readonly Tally failures = new();

    public ExitCode Run(DataSet data, int threads, Destination destination, Terminal terminal)
    {
        using (ProgressLine? progress = terminal.ShowProgress("Fitting", data.Groups.Count))
            Batches.Run(data.Groups.Count, threads, Work, destination.Stream, progress, terminal.Cancellation);
        destination.Commit();
        if (destination.Format != Format.Text)
            omissions.Report(data, "did not suit every model", terminal.Note);
        errors.Report(data, "could not be used in full", terminal.Error);
        failures.Report(data, "met a numerical failure", terminal.Error);
        return errors.Count > 0 ? ExitCode.BadInput : failures.Count > 0 ? ExitCode.NumericsFailed : ExitCode.Answer;

        void Work(int start, int end, ArrayBufferWriter<byte> output, CancellationToken cancellation)
        {
            for (int i = start; i < end; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                IAnswer answer = AnswerOrRefuse(data, data.Groups[i], cancellation);
                omissions.Add(i, answer.Omission);
                errors.Add(i, answer.Error);
                failures.Add(i, answer.Failure);
                destination.Render(answer, isFirst: i == 0, output);
            }
        }
    }

    private IAnswer AnswerOrRefuse(DataSet data, DataGroup group, CancellationToken cancellation)
    {
        if (group.Error is { } error)
            return Refuse(new(data, group.Name, null), error);
        var subject = new Subject(data, group.Name, group.ToSample());
        try
        {
            return Answer(subject, cancellation);
        }
        catch (UsageException e) when (group.Name is not null)
        {
            return Refuse(subject, e.Message);
        }
    }

    /// <summary>Counts groups with a fault, and keeps the first in the file's order, whichever thread finds it.</summary>
    private sealed class Tally
    {
        private readonly Lock gate = new();
        private (int Index, string? Fault) first = (int.MaxValue, null);

        public int Count { get; private set; }

        public void Add(int index, string? fault)
        {
            if (fault is null)
                return;
            lock (gate)
                (Count, first) = (Count + 1, index < first.Index ? (index, fault) : first);
        }

        public void Report(DataSet data, string what, Action<string> say)
        {
            if (first.Fault is null)
                return;
            say(data.Groups[first.Index].Name is { } name
                ? $"{Count:N0} of {Input.Report.Counted(data.Groups.Count, "group")} {what}. " +
                    $"The first is {Input.Report.Quote(name)}: {first.Fault}"
                : first.Fault);
        }
    }
}
