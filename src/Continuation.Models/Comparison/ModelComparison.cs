using System.Diagnostics.CodeAnalysis;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Comparison;

/// <summary>Several models fitted to one sample, ranked by AICc.</summary>
public sealed class ModelComparison
{
    private ModelComparison(
        Sample sample,
        IReadOnlyList<FitResult> fits,
        List<SkippedModel> skipped,
        CancellationToken cancellation
    )
    {
        var empirical = new Lazy<EmpiricalDistribution>(() => EmpiricalDistribution.Of(sample, cancellation));
        List<ComparedFit> all = SetZerosApart([.. fits.Select(fit => Measure(fit, empirical, cancellation))], sample);
        Sample = sample;
        Skipped = skipped.AsReadOnly();

        // A fit that repeats another keeps its own tests.
        (Tests, OmittedTests) = TestNestedPairs(all);
        all = SameFit.MarkRepeats(SetCountsApart(all));
        Ranked = RankByAicc([.. all.Where(entry => entry.IsRankable)]);
        OnEdge = [.. all.Where(entry => entry.IsOnEdge).OrderBy(entry => entry.Aicc ?? double.PositiveInfinity)];
        Unranked = [.. all.Where(entry => !entry.IsRankable && !entry.IsOnEdge)];
    }

    /// <summary>The sample.</summary>
    public Sample Sample { get; }

    /// <summary>The interior estimates, best first.</summary>
    public IReadOnlyList<ComparedFit> Ranked { get; }

    /// <summary>
    /// The estimates on a boundary or in a corner, and any other whose density ends abruptly at an estimated endpoint,
    /// by AICc. Such an endpoint flatters the likelihood by more than AICc charges, and on any edge the fit is really
    /// another model's. <see cref="ComparedFit.Reason"/> says which holds.
    /// </summary>
    public IReadOnlyList<ComparedFit> OnEdge { get; }

    /// <summary>
    /// The fits without an estimate, those with too few units for an AICc, those that repeat a ranked one, and
    /// discrete ones beside continuous ones.
    /// </summary>
    public IReadOnlyList<ComparedFit> Unranked { get; }

    /// <summary>The models that do not suit the sample.</summary>
    public IReadOnlyList<SkippedModel> Skipped { get; }

    /// <summary>A test for each model and each that it grows from, where the theory holds.</summary>
    public IReadOnlyList<LikelihoodRatioTest> Tests { get; }

    /// <summary>The other such pairs.</summary>
    public IReadOnlyList<OmittedTest> OmittedTests { get; }

    /// <summary>Fits every model that suits the sample, and compares them.</summary>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The required arguments tell the overloads apart.")]
    public static ModelComparison Compare(
        Sample sample,
        IEnumerable<ILikelihoodModel> models,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(models);
        List<FitResult> fits = [];
        List<SkippedModel> skipped = [];

        // Every instance that was given is fitted: two of one model may differ in what their type does not declare.
        foreach (ILikelihoodModel model in models.Distinct())
        {
            cancellation.ThrowIfCancellationRequested();
            if (model.WhyUnsuited(sample) is { } reason)
                skipped.Add(new(model, reason));
            else
                fits.Add(model.Fit(sample, new() { Cancellation = cancellation }));
        }

        return new(sample, fits, skipped, cancellation);
    }

    /// <summary>Compares fits that have been made already, perhaps with parameters fixed.</summary>
    /// <exception cref="ArgumentException">
    /// There is no fit, they are not all of the same <see cref="Likelihood.Sample"/>, or one is not by maximum
    /// likelihood.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The required arguments tell the overloads apart.")]
    public static ModelComparison Compare(IEnumerable<FitResult> fits, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(fits);
        FitResult[] all = [.. fits];
        if (all.Length == 0 || Array.Exists(all, fit => fit.Sample != all[0].Sample))
            throw new ArgumentException(
                "A comparison needs one or more fits, all of the same Sample object.",
                nameof(fits)
            );
        if (Array.Find(all, fit => fit.Estimator != Estimator.MaximumLikelihood) is { } other)
            throw new ArgumentException(
                $"Ranks and tests need maximum likelihood, but {other.Model.Name} was fitted by "
                    + $"{other.Estimator.Description}.",
                nameof(fits)
            );
        return new(all[0].Sample, all, [], cancellation);
    }

    /// <summary>
    /// The Akaike-weighted average of a quantity over <see cref="Ranked"/>. It should mean the same in every model, as
    /// a quantile, a reliability or a hazard does.
    /// </summary>
    /// <exception cref="ArgumentException">It is a parameter that a ranked model lacks.</exception>
    public ModelAverage Average(Quantity quantity)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        return new(Ranked, quantity);
    }

    private static ComparedFit Measure(
        FitResult fit,
        Lazy<EmpiricalDistribution> empirical,
        CancellationToken cancellation
    )
    {
        if (fit.Estimate is not { } estimate)
            return new(fit) { ParameterCount = fit.Model.CountParameters() - fit.Fixed.Count };
        int k = Math.Max(estimate.Form.CountParameters() - fit.Fixed.Count, 0);
        double n = fit.Sample.Count,
            deviance = -2 * estimate.LogLikelihood;
        string? whyOnEdge = AbruptEndpoint.WhyFlattered(fit)
            ?? (
                fit.Outcome == Outcome.Interior || (fit.Model as ZeroMassModel)?.Positive == estimate.Form
                    ? null
                    : $"The estimate lies on an edge, where the model becomes {estimate.Form.Name}."
            );
        return new(fit)
        {
            ParameterCount = k,
            Aicc = ComparedFit.AiccOf(estimate.LogLikelihood, k, n),
            Bic = deviance + (k * Math.Log(n)),
            Goodness = fit.Sample.IsCensored
                ? GoodnessOfFit.OfCensored(estimate.Distribution, fit.Sample, empirical.Value, cancellation)
                : GoodnessOfFit.OfComplete(
                    estimate.Distribution,
                    fit.Sample,
                    AbruptEndpoint.Touches(fit),
                    cancellation
                ),
            IsOnEdge = whyOnEdge is not null,
            Reason = whyOnEdge
                ?? (
                    n <= k + 1
                        ? Invariant($"The AICc of {k} parameters needs at least {k + 2} units, and the sample has {n}.")
                        : null
                ),
        };
    }

    // A density changes with the data's units and a probability does not, so their likelihoods cannot be compared.
    private static List<ComparedFit> SetCountsApart(List<ComparedFit> all)
    {
        const string Reason = "Probabilities cannot be ranked with densities. Compare the discrete models alone.";
        bool hasDensity = all.Exists(entry => entry.Fit is { Estimate: not null, Model.IsDiscrete: false });
        return all.ConvertAll(entry =>
            hasDensity && entry.Fit is { Estimate: not null, Model.IsDiscrete: true } ? Apart(entry, Reason) : entry
        );
    }

    // So it is with the zeros of a sample, where one model gives them a probability and another a density.
    private static List<ComparedFit> SetZerosApart(List<ComparedFit> all, Sample sample)
    {
        const string Reason = "It gives the zeros a density, which cannot be ranked with another model's probability.";
        static bool HasMass(ComparedFit entry) => entry.Fit.Estimate?.Distribution.MassAtZero > 0;
        if (sample.Exact.Values.BinarySearch(0.0) < 0 || !all.Exists(HasMass))
            return all;
        return all.ConvertAll(entry =>
            entry.Fit is { Estimate: not null, Model.IsDiscrete: false } && !HasMass(entry)
                ? Apart(entry, Reason)
                : entry
        );
    }

    private static ComparedFit Apart(ComparedFit entry, string reason) =>
        entry with
        {
            Aicc = null,
            Bic = null,
            IsOnEdge = false,
            Reason = reason,
        };

    private static IReadOnlyList<ComparedFit> RankByAicc(List<ComparedFit> entries)
    {
        double best = entries.Min(entry => entry.Aicc) ?? 0;
        double Likeliness(ComparedFit entry) => Math.Exp((best - entry.Aicc!.Value) / 2);
        double total = entries.Sum(Likeliness);
        return
        [
            .. entries
                .OrderBy(entry => entry.Aicc)
                .Select(
                    (entry, i) =>
                        entry with
                        {
                            Rank = i + 1,
                            DeltaAicc = entry.Aicc - best,
                            Weight = Likeliness(entry) / total,
                        }
                ),
        ];
    }

    private static (IReadOnlyList<LikelihoodRatioTest>, IReadOnlyList<OmittedTest>) TestNestedPairs(
        List<ComparedFit> all
    )
    {
        List<LikelihoodRatioTest> tests = [];
        List<OmittedTest> omitted = [];
        foreach (ComparedFit larger in all)
        {
            foreach (Augmentation step in larger.Fit.Model.GrowsFrom.DistinctBy(step => step.Simpler))
            {
                if (FindFit(all, step.Simpler) is not { } simpler)
                    continue;
                if (LikelihoodRatioTest.WhyInvalid(simpler, larger, step) is { } reason)
                    omitted.Add(new(simpler.Fit.Model, larger.Fit.Model, reason));
                else
                    tests.Add(LikelihoodRatioTest.Of(simpler.Fit, larger.Fit, step));
            }
        }

        return (tests.AsReadOnly(), omitted.AsReadOnly());
    }

    // Of several instances of the model, the one that the larger model names comes first.
    private static ComparedFit? FindFit(List<ComparedFit> all, ILikelihoodModel model) =>
        all.Where(entry => entry.Fit.Model.IsSameAs(model)).MaxBy(entry => ReferenceEquals(entry.Fit.Model, model));
}
