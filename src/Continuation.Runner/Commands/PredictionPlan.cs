using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Comparison;
using Continuation.Models.Prediction;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>What <c>predict</c> does with each group.</summary>
/// <param name="Fits">The models, and how to fit them.</param>
/// <param name="Asked">What to give.</param>
/// <param name="Limits">The limits to give with it.</param>
internal sealed record PredictionPlan(FitPlan Fits, Questions Asked, IntervalPlan Limits)
{
    private const string NoLimitsOnBound =
        "The threshold lies on its bound, so errors and limits would leave out its uncertainty. None are given.";

    /// <summary>Whether to add Yang's prediction of the next value.</summary>
    public bool IsYang { get; init; }

    public IAnswer Answer(AnswerSource subject, CancellationToken cancellation) =>
        Fits.Compares ? AcrossModels(subject, cancellation) : FromOneModel(subject, cancellation);

    public IAnswer Refuse(AnswerSource subject, string error) =>
        Fits.Compares
            ? new ErrorAnswer(subject, AverageAnswer.Name, error, AverageAnswer.Columns)
            : new ErrorAnswer(subject, Fits.Models[0].Name, error, PredictionAnswer.Columns);

    private AverageAnswer AcrossModels(AnswerSource subject, CancellationToken cancellation)
    {
        FitAnswer fits = Fits.Answer(subject, cancellation);
        ModelComparison comparison = fits.Comparison ?? throw new UsageException(fits.Error!);
        (PredictionAnswer, double) Weighted(ComparedFit entry) =>
            (Predict(subject, entry.Fit, null, null, cancellation), entry.Weight!.Value);
        return new(fits, Limits, [.. comparison.Ranked.Select(Weighted)])
        {
            At =
            [
                .. Asked.Places.Select(place => new AveragesAt(
                    place.X,
                    comparison.Average(place.Reliability),
                    comparison.Average(place.Hazard)
                )),
            ],
            Quantiles =
            [
                .. Asked.Levels.Select(level => new AverageQuantile(
                    level.P,
                    level.Period,
                    comparison.Average(level.Quantity)
                )),
            ],
        };
    }

    private PredictionAnswer FromOneModel(AnswerSource subject, CancellationToken cancellation)
    {
        Sample sample = subject.Sample!;
        FitOptions options = Fits.OptionsFor(subject, cancellation);
        ModifiedResult? modified =
            Fits.Method == FitMethod.Modified
                ? UsageException.Check(() => HarterMoore.Modified(sample, options))
                : null;
        FitResult fit = modified?.Fit ?? Fits.Models[0].FitOrRefuse(sample, options);
        LognormalPrediction? yang = IsYang
            ? UsageException.Check(() =>
                LognormalPrediction.FromSample(sample, Fits.Fixed.Find("mu"), Fits.Fixed.Find("sigma"))
            )
            : null;
        return Predict(subject, fit, modified, yang, cancellation);
    }

    private PredictionAnswer Predict(
        AnswerSource subject,
        FitResult fit,
        ModifiedResult? modified,
        LognormalPrediction? yang,
        CancellationToken cancellation
    )
    {
        Distribution? next = yang?.Predictive;
        Dictionary<Quantity, FoundLimits>? found =
            modified?.IsOnBound == true
                ? null
                : Asked.Quantities.Zip(Limits.Find(fit, Asked.Quantities, subject, cancellation)).ToDictionary();
        Figure Find(Quantity quantity, double? predictive) =>
            found is null
                ? new(fit.Measure(quantity).Value, NoLimitsOnBound)
                : new(found[quantity], fit.Measure(quantity).StandardError, predictive);
        return new(subject, fit, Limits, yang)
        {
            Modified = modified,
            At =
            [
                .. Asked.Places.Select(place => new FiguresAt(
                    place.X,
                    Find(place.Reliability, next?.Survival(place.X)),
                    Find(place.Hazard, next?.Hazard(place.X))
                )),
            ],
            Quantiles =
            [
                .. Asked.Levels.Select(level => new QuantileFigure(
                    level.P,
                    level.Period,
                    Find(level.Quantity, level.Period is { } t ? next?.InverseSurvival(1 / t) : next?.Quantile(level.P))
                )),
            ],
        };
    }
}
