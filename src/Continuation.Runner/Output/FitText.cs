using System.Buffers;
using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>Writes fits for a reader.</summary>
internal sealed class FitText(string column) : IFitWriter
{
    public void Write(GroupFits group, bool isFirst, IBufferWriter<byte> output)
    {
        var page = new Page(output);
        foreach (ModelFit fit in group.Fits)
        {
            if (!isFirst || fit != group.Fits[0])
                page.Line();
            page.Line($"{fit.Model?.Name} fit to {Words.Describe(column, group.Name, group.Sample)}");
            page.Paragraph(fit.Result?.Message ?? $"Not fitted: {fit.Error}");
            if (fit.Result?.Estimate is { } estimate)
                page.Line($"{Words.List(estimate.Parameters)}; log-likelihood {Page.Number(estimate.LogLikelihood)}");
        }
    }
}
