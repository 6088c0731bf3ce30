using System.Buffers;
using Continuation.Likelihood;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>Fits every group, writes the results as they come, and sums up what went wrong.</summary>
internal sealed class FitRun(FitPlan plan, DataSet data, Destination destination, Terminal terminal)
{
    private int errors;
    private int failures;

    public ExitCode Run(int threads)
    {
        IFitWriter writer = destination.Format switch
        {
            Format.Json => new FitJson(plan.Fixed),
            Format.Csv => new FitCsv(plan.Models),
            _ => new FitText(data.ColumnName),
        };
        using (ProgressLine? progress = terminal.ShowProgress("Fitting", data.Groups.Count))
            Batches.Run(data.Groups.Count, threads, Work, destination.Stream, progress, terminal.Cancellation);
        destination.Commit();
        return errors > 0 ? ExitCode.BadInput : failures > 0 ? ExitCode.NumericsFailed : ExitCode.Answer;

        void Work(int start, int end, ArrayBufferWriter<byte> output, CancellationToken cancellation)
        {
            for (int i = start; i < end; i++)
            {
                GroupFits group = plan.Apply(data.Groups[i], cancellation);
                foreach (ModelFit fit in group.Fits)
                {
                    if (fit.Error is not null)
                        Interlocked.Increment(ref errors);
                    else if (fit.Result!.Outcome == Outcome.Failed)
                        Interlocked.Increment(ref failures);
                }

                writer.Write(group, i == 0, output);
            }
        }
    }
}
