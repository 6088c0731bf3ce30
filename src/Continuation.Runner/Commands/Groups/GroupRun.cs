using System.Buffers;
using Continuation.Runner.Input;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary>Answers each group, writes the answers as they come, and sums up what went wrong.</summary>
/// <param name="Answer">
/// Answers one group, on any thread. It throws a <see cref="UsageException"/> to refuse the group.
/// </param>
/// <param name="Refuse">Gives what stands in the place of a group that was refused, or could not be read.</param>
/// <param name="Html">Makes the report from the first answers.</param>
internal sealed record GroupRun(
    Func<AnswerSource, CancellationToken, IAnswer> Answer,
    Func<AnswerSource, string, IAnswer> Refuse,
    Func<IAnswer[], ReportOptions, string> Html
)
{
    private readonly FaultSummary omissions = new();
    private readonly FaultSummary errors = new();
    private readonly FaultSummary failures = new();

    /// <summary>The limits that the report's bands show, if not the default ones.</summary>
    public IntervalPlan? Bands { get; init; }

    public ExitCode Run(Func<IGroupListener?, DataSet> read, int threads, Destination destination, Terminal terminal)
    {
        IAnswer[] reported = [];
        (DataSet data, int done) = threads > 1 && !destination.WantsReport ? ReadAndAnswerEarly() : (read(null), 0);
        reported = new IAnswer[destination.WantsReport ? Math.Min(data.Groups.Count, HtmlReport.MostSections) : 0];
        ProgressLine? progress = terminal.ShowProgress("Fitting", data.Groups.Count - done);
        using (progress)
            Batches.Run(data.Groups.Count - done, threads, Work, destination.Stream, progress, terminal.Cancellation);
        using (destination.WantsReport ? terminal.ShowProgress("Drawing the report") : null)
            destination.Commit(() => Html(reported, Options(data, threads, terminal.Cancellation)));
        return ReportFaults(data, destination.Format, terminal);

        (DataSet, int) ReadAndAnswerEarly()
        {
            using var earlyAnswers = new EarlyAnswers(threads - 1, Render, terminal.Cancellation);
            return (read(earlyAnswers), earlyAnswers.Finish(destination.Stream));
        }

        void Work(int start, int end, ArrayBufferWriter<byte> output, CancellationToken cancellation)
        {
            int share = Math.Max(1, threads / data.Groups.Count);
            for (int i = done + start; i < done + end; i++)
            {
                DataGroup group = data.Groups[i];
                var subject = new AnswerSource(
                    data.ColumnName,
                    group.Name,
                    group.Error is null ? group.ToSample(share) : null
                )
                {
                    Threads = share,
                    Progress = data.Groups.Count == 1 ? progress : null,
                };
                Render(i, group, subject, output, cancellation);
            }
        }

        void Render(
            int index,
            DataGroup group,
            AnswerSource subject,
            IBufferWriter<byte> output,
            CancellationToken cancellation
        )
        {
            cancellation.ThrowIfCancellationRequested();
            IAnswer answer = group.Error is { } error ? Refuse(subject, error) : AnswerOrRefuse(subject, cancellation);
            if (index < reported.Length)
                reported[index] = answer;
            omissions.Record(index, answer.Omission);
            errors.Record(index, answer.Error);
            failures.Record(index, answer.Failure);
            destination.Render(answer, isFirst: index == 0, output);
        }
    }

    private ExitCode ReportFaults(DataSet data, Format format, Terminal terminal)
    {
        if (format != Format.Text)
            omissions.Report(data, "did not suit every model", terminal.Note);
        errors.Report(data, "could not be used in full", terminal.Error);
        failures.Report(data, "met a numerical failure", terminal.Error);
        return errors.Count > 0 ? ExitCode.BadInput
            : failures.Count > 0 ? ExitCode.NumericsFailed
            : ExitCode.Answer;
    }

    private ReportOptions Options(DataSet data, int threads, CancellationToken cancellation)
    {
        var options = new ReportOptions
        {
            Variable = data.ColumnName,
            GroupCount = data.Groups.Count,
            Notes = [$"Read from {Path.GetFileName(data.Source)}.", .. data.Notes, .. data.Warnings],
            Cancellation = cancellation,
        };
        return Bands is null
            ? options
            : options with
            {
                Level = Bands.TwoSidedLevel,
                Method = Bands.Method,
                Simulation = Bands.Simulation is { } simulation ? simulation with { Threads = threads } : null,
            };
    }

    private IAnswer AnswerOrRefuse(AnswerSource subject, CancellationToken cancellation)
    {
        try
        {
            return Answer(subject, cancellation);
        }
        catch (UsageException e) when (subject.Group is not null)
        {
            return Refuse(subject, e.Message);
        }
    }

    /// <summary>
    /// The faults of the groups in the file's order, whichever thread finds them. A group's latest answer counts.
    /// </summary>
    private sealed class FaultSummary
    {
        private readonly SortedDictionary<int, string> faults = [];

        public int Count => faults.Count;

        public void Record(int index, string? fault)
        {
            if (fault is null && Count == 0)
                return;
            lock (faults)
            {
                if (fault is null)
                    faults.Remove(index);
                else
                    faults[index] = fault;
            }
        }

        public void Report(DataSet data, string what, Action<string> say)
        {
            if (Count == 0)
                return;
            (int index, string fault) = faults.First();
            say(
                data.Groups[index].Name is { } name
                    ? $"{Count:N0} of {InputMessages.Counted(data.Groups.Count, "group")} {what}. "
                        + $"The first is {InputMessages.Quote(name)}: {fault}"
                    : fault
            );
        }
    }
}
