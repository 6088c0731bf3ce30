using System.Buffers;
using Continuation.Runner.Input;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary>Answers each group, writes the answers as they come, and sums up what went wrong.</summary>
/// <param name="Answer">Answers one group, on any thread. It throws a <see cref="UsageException"/> to refuse the group.</param>
/// <param name="Refuse">Gives what stands in the place of a group that was refused, or could not be read.</param>
/// <param name="Html">Makes the report from the first answers.</param>
internal sealed record GroupRun(
    Func<Subject, CancellationToken, IAnswer> Answer,
    Func<Subject, string, IAnswer> Refuse,
    Func<IAnswer[], ReportOptions, string> Html)
{
    private readonly Tally omissions = new();
    private readonly Tally errors = new();
    private readonly Tally failures = new();

    /// <summary>The limits that the report's bands show, if not the default ones.</summary>
    public IntervalPlan? Bands { get; init; }

    public ExitCode Run(DataSet data, int threads, Destination destination, Terminal terminal)
    {
        var reported = new IAnswer[destination.WantsReport ? Math.Min(data.Groups.Count, HtmlReport.MostSections) : 0];
        using (ProgressLine? progress = terminal.ShowProgress("Fitting", data.Groups.Count))
            Batches.Run(data.Groups.Count, threads, Work, destination.Stream, progress, terminal.Cancellation);
        using (destination.WantsReport ? terminal.ShowProgress("Drawing the report") : null)
            destination.Commit(() => Html(reported, Options(data, terminal.Cancellation)));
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
                if (i < reported.Length)
                    reported[i] = answer;
                omissions.Add(i, answer.Omission);
                errors.Add(i, answer.Error);
                failures.Add(i, answer.Failure);
                destination.Render(answer, isFirst: i == 0, output);
            }
        }
    }

    private ReportOptions Options(DataSet data, CancellationToken cancellation)
    {
        var options = new ReportOptions
        {
            Variable = data.ColumnName,
            GroupCount = data.Groups.Count,
            Notes = [$"Read from {Path.GetFileName(data.Source)}.", .. data.Notes, .. data.Warnings],
            Cancellation = cancellation,
        };
        return Bands is null ? options : options with { Level = Bands.Level, IsWald = Bands.IsWald };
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
