using System.Diagnostics.CodeAnalysis;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Comparison;

/// <summary>Several models fitted to one sample, ranked by AICc.</summary>
public sealed class ModelComparison
{
    // An endpoint this close to an observation, relative to its size, differs from it by a few roundings.
    private const double EndpointRounding = 1e-15;

    // A wider gap is still a touch if it is below this share of the range and holds less than this many expected units.
    private const double NarrowGap = 1e-9;
    private const double NegligibleUnits = 1e-4;

    private ModelComparison(
        Sample sample,
        IReadOnlyList<FitResult> fits,
        List<SkippedModel> skipped,
        CancellationToken cancellation
    )
    {
        var empirical = new Lazy<EmpiricalDistribution>(() => EmpiricalDistribution.Of(sample, cancellation));
        List<ComparedFit> all = [.. fits.Select(fit => Measure(fit, empirical, cancellation))];
        List<ComparedFit> apart = SetCountsApart(all);
        List<ComparedFit> alike = [.. all.Where(entry => !apart.Exists(other => other.Fit == entry.Fit))];
        Sample = sample;
        Skipped = skipped.AsReadOnly();
        Ranked = RankByAicc([.. alike.Where(entry => entry.Reason is null)]);
        OnEdge = [.. alike.Where(entry => IsOnEdge(entry.Fit)).OrderBy(entry => entry.Aicc ?? double.PositiveInfinity)];
        Unranked = [.. alike.Where(entry => entry.Reason is not null && !IsOnEdge(entry.Fit)), .. apart];

        (Tests, OmittedTests) = TestNestedPairs(all);
    }

    /// <summary>The sample.</summary>
    public Sample Sample { get; }

    /// <summary>The interior estimates, best first.</summary>
    public IReadOnlyList<ComparedFit> Ranked { get; }

    /// <summary>
    /// The estimates on a boundary or in a corner, and any other with an endpoint on an observation, by AICc.
    /// Such an endpoint flatters the likelihood by more than AICc charges, and on any edge the fit is really another
    /// model's. <see cref="ComparedFit.Reason"/> says which holds.
    /// </summary>
    public IReadOnlyList<ComparedFit> OnEdge { get; }

    /// <summary>
    /// The fits without an estimate, those with too few units for an AICc, and discrete ones beside continuous ones.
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
    /// There is no fit, or they are not all of the same <see cref="Likelihood.Sample"/>.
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
        return new(all[0].Sample, all, [], cancellation);
    }

    private static ComparedFit Measure(
        FitResult fit,
        Lazy<EmpiricalDistribution> empirical,
        CancellationToken cancellation
    )
    {
        if (fit.Estimate is not { } estimate)
            return new(fit) { ParameterCount = fit.Model.CountParameters() - fit.Fixed.Count, Reason = fit.Message };
        int k = Math.Max(estimate.Form.CountParameters() - fit.Fixed.Count, 0);
        double n = fit.Sample.Count,
            deviance = -2 * estimate.LogLikelihood;
        bool touches = TouchesObservation(estimate, fit.Sample);
        return new(fit)
        {
            ParameterCount = k,
            Aicc = n > k + 1 ? deviance + (2 * k * n / (n - k - 1)) : null,
            Bic = deviance + (k * Math.Log(n)),
            Goodness = fit.Sample.IsCensored
                ? GoodnessOfFit.OfCensored(estimate.Distribution, fit.Sample, empirical.Value, cancellation)
                : GoodnessOfFit.OfComplete(estimate.Distribution, fit.Sample, touches, cancellation),
            Reason =
                touches ? "An endpoint sits on an observation, which flatters the likelihood."
                : fit.Outcome != Outcome.Interior
                    ? $"The estimate lies on an edge, where the model becomes {estimate.Form.Name}."
                : n <= k + 1
                    ? Invariant($"The AICc of {k} parameters needs at least {k + 2} units, and the sample has {n}.")
                : null,
        };
    }

    // A density changes with the data's units and a probability does not, so their likelihoods cannot be compared.
    private static List<ComparedFit> SetCountsApart(List<ComparedFit> all)
    {
        const string Reason = "Probabilities cannot be ranked with densities. Compare the discrete models alone.";
        ILookup<bool, ComparedFit> byKind = all.Where(entry => entry.Fit.Estimate is not null)
            .ToLookup(entry => entry.Fit.Model.IsDiscrete);
        return byKind.Count < 2
            ? []
            : [.. byKind[true].Select(entry => entry with { Aicc = null, Bic = null, Reason = Reason })];
    }

    private static bool IsOnEdge(FitResult fit) =>
        fit.Estimate is { } estimate
        && (estimate.Outcome != Outcome.Interior || TouchesObservation(estimate, fit.Sample));

    // An estimated endpoint within rounding of the extreme observation. A very skewed fit can come as close, but keeps
    // mass in the gap.
    private static bool TouchesObservation(Candidate estimate, Sample sample)
    {
        Distribution fitted = estimate.Distribution;
        if (fitted.IsDiscrete)
            return false;
        bool Touches(double endpoint, double observation, Func<double, double> tail)
        {
            double gap = Math.Abs(observation - endpoint);
            return gap <= EndpointRounding * Math.Abs(observation)
                || (
                    gap <= NarrowGap * (sample.Maximum - sample.Minimum)
                    && tail(observation) * sample.Count <= NegligibleUnits
                );
        }

        return (
                fitted.Minimum > estimate.Form.SupportMinimum
                && Touches(fitted.Minimum, sample.LowerEndpointLimit, fitted.CumulativeDistribution)
            ) || Touches(fitted.Maximum, sample.UpperEndpointLimit, fitted.Survival);
    }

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
            foreach (Augmentation step in larger.Fit.Model.GrowsFrom)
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
