using System.Buffers;
using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>What <c>fit</c> found for one group.</summary>
internal sealed record FitAnswer(FitRequest Request, AnswerSource Source, IReadOnlyList<ModelFit> Fits) : IAnswer
{
    public ModelComparison? Comparison { get; init; }

    public IReadOnlyList<SkippedModel> Skipped { get; init; } = [];

    public IReadOnlyList<FitResult> BestFirst =>
        Comparison is { } ranking
            ? [.. ranking.Ranked.Concat(ranking.OnEdge).Concat(ranking.Unranked).Select(entry => entry.Fit)]
            : [.. Fits.Select(fit => fit.Result).OfType<FitResult>()];

    public string? Error => Fits.FirstOrDefault(fit => fit.Error is not null)?.Error;

    public string? Failure => Fits.FirstOrDefault(fit => fit.Failure is not null)?.Failure;

    public string? Omission =>
        Skipped.Count == 0
            ? null
            : $"Skipped {string.Join(", ", Skipped.Select(entry => entry.Model.Name))} as unsuited. "
                + $"{Skipped[0].Reason}";

    public void WriteText(IPage page)
    {
        if (Comparison is not null)
            ComparisonText.Write(page, this, Comparison);
        else
            FitText.WriteEach(page, this, Fits);
    }

    public void WriteJson(IBufferWriter<byte> output) => FitJson.Write(output, this);

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader) => FitCsv.Write(new(output), this, withHeader);
}
