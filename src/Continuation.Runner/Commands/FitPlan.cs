using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Comparison;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

internal enum FitMethod
{
    Path,
    Cyclic,
    Modified,
}

/// <summary>What <c>fit</c> does with each group.</summary>
internal sealed record FitPlan(IReadOnlyList<ILikelihoodModel> Models, IReadOnlyDictionary<string, double> Fixed)
    : FitRequest(Models, Fixed)
{
    public FitMethod Method { get; init; }

    /// <summary>Whether the endpoints are shown anywhere. Their errors cost a good part of a fit.</summary>
    public bool MeasuresEndpoints { get; init; }

    // AICc, weights and tests all need the maximum of the likelihood.
    private bool IsRanked => Estimator == Estimator.MaximumLikelihood;

    public FitOptions OptionsFor(AnswerSource subject, CancellationToken cancellation) =>
        new()
        {
            Fixed = Fixed,
            Estimator = Estimator,
            Threads = subject.Threads,
            Cancellation = cancellation,
        };

    public FitAnswer Answer(AnswerSource subject, CancellationToken cancellation)
    {
        Sample sample = subject.Sample!;
        FitOptions options = OptionsFor(subject, cancellation);
        if (!Compares)
        {
            return WhyUnsuited(sample, options) is { } why
                ? throw new UsageException(why)
                : new FitAnswer(this, subject, [Fit(Models[0], subject, options)]);
        }

        List<ModelFit> fits = [];
        List<SkippedModel> skipped = [];
        foreach (ILikelihoodModel model in Models)
        {
            if (model.WhyUnsuitedWithCommand(sample, options) is not { } reason)
                fits.Add(Fit(model, subject, options));
            else if (SkipsUnsuited)
                skipped.Add(new(model, reason));
            else
                fits.Add(new(model) { Error = reason });
        }

        // Only the exponential suits equal values, and would win a comparison with nothing.
        if (SkipsUnsuited && fits.Count < (Fixed.Count == 0 && IsRanked ? 2 : 1))
            throw new UsageException(
                (skipped.Find(entry => !Fixed.Keys.Except(entry.Model.FixableNames()).Any()) ?? skipped[0]).Reason
            );
        return Compare(subject, fits, skipped, cancellation);
    }

    public IAnswer Refuse(AnswerSource subject, string error) =>
        new FitAnswer(
            this,
            subject,
            SkipsUnsuited
                ? [new(null) { Error = error }]
                : [.. Models.Select(model => new ModelFit(model) { Error = error })]
        );

    private FitAnswer Compare(
        AnswerSource subject,
        List<ModelFit> fits,
        List<SkippedModel> skipped,
        CancellationToken cancellation
    )
    {
        if (!IsRanked || fits.TrueForAll(fit => fit.Result is null))
            return new(this, subject, fits);
        ModelComparison comparison = ModelComparison.Compare(
            fits.Select(fit => fit.Result).OfType<FitResult>(),
            cancellation
        );
        List<ComparedFit> order = [.. comparison.Ranked, .. comparison.OnEdge, .. comparison.Unranked];
        IEnumerable<ModelFit> placed = fits.Select(fit =>
            fit with
            {
                Place = order.Find(entry => entry.Fit == fit.Result),
            }
        );
        return new(this, subject, [.. SkipsUnsuited ? placed.OrderBy(fit => order.IndexOf(fit.Place!)) : placed])
        {
            Comparison = comparison,
            Skipped = skipped,
        };
    }

    private string? WhyUnsuited(Sample sample, FitOptions options) =>
        Method switch
        {
            FitMethod.Cyclic => HarterMoore.WhyUnsuited(sample, options),
            FitMethod.Modified => HarterMoore.WhyNotModifiable(sample, options),
            _ => Models[0].WhyUnsuitedWithCommand(sample, options),
        };

    private ModelFit Fit(ILikelihoodModel model, AnswerSource subject, FitOptions options)
    {
        Sample sample = subject.Sample!;
        CyclicResult? cyclic = Method == FitMethod.Cyclic ? HarterMoore.Cyclic(sample, options) : null;
        ModifiedResult? modified = Method == FitMethod.Modified ? HarterMoore.Modified(sample, options) : null;
        FitResult result = cyclic?.Fit ?? modified?.Fit ?? model.Fit(sample, options);
        var fit = new ModelFit(model)
        {
            Result = result,
            Cyclic = cyclic,
            Modified = modified,
            Uncertainty = result.GetUncertainty(),
        };
        if (result.Estimate is { Distribution: var fitted, Form: var form } && MeasuresEndpoints)
        {
            fit = fit with
            {
                Lower = fitted.Minimum > form.SupportMinimum ? new(result.Measure(Quantity.LowerEndpoint)) : null,
                Upper = double.IsFinite(fitted.Maximum) ? new(result.Measure(Quantity.UpperEndpoint)) : null,
            };
        }

        return Intervals is not null && (result.Estimate is not null || result.HasNoFailure())
            ? fit.WithLimits(Intervals, subject, options.Cancellation)
            : fit;
    }
}
