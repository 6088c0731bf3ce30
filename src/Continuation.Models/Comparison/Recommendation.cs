using Continuation.Likelihood;
using static Continuation.Models.Distributions;

namespace Continuation.Models.Comparison;

/// <summary>
/// What to use when a fit has no interior estimate. It names only a model that fits well: one that is not far behind
/// the best of the simple models by AICc, nor far from the sample itself.
/// </summary>
internal sealed class Recommendation
{
    // The usual rules of thumb for a difference in AICc: the data do not settle it, or they rule the model out.
    private const double NearTie = 2;
    private const double RuledOut = 10;

    // One sample in twenty is farther than this, over √n, from its true distribution (Kolmogorov).
    private const double UsualDistance = 1.36;

    // A large sample tells any model from the truth. One within this probability of it everywhere still serves.
    private const double HarmlessDistance = 0.05;

    // Beyond this many left- and interval-censored rows, Turnbull's iteration takes too long for a sentence.
    private const int MostBoundedRows = 2000;

    private readonly FitResult fit;
    private readonly Sample sample;

    // The simple models' estimates, best first.
    private readonly List<Simple> simple = [];

    private Recommendation(FitResult fit)
    {
        this.fit = fit;
        sample = fit.Sample;
        ILikelihoodModel[] models = fit.Model.IsDiscrete
            ? []
            : [Normal, Lognormal, Weibull, Gamma, Gumbel, GumbelMin, Exponential];
        if (fit.Floor is { Outcome: Outcome.Interior } floor)
            Add(floor);
        foreach (ILikelihoodModel model in models)
        {
            bool isKnown = model.IsSameAs(fit.Model) || simple.Exists(known => known.Estimate.Form.IsSameAs(model));
            if (!isKnown && model.WhyUnsuited(sample) is null && model.Fit(sample).Estimate is { } estimate)
                Add(estimate);
        }
    }

    private double BestAicc => simple.Count > 0 ? simple[0].Aicc : double.PositiveInfinity;

    private EmpiricalDistribution Empirical => field ??= EmpiricalDistribution.Of(sample);

    /// <summary>The advice, as one or two sentences.</summary>
    /// <param name="fit">A fit that has no estimate, or has it on an edge.</param>
    /// <param name="withoutThreshold">The model that the fitted one becomes with its endpoint at 0, if any.</param>
    public static string For(FitResult fit, ILikelihoodModel? withoutThreshold = null) =>
        new Recommendation(fit).Advise(withoutThreshold);

    private string Advise(ILikelihoodModel? withoutThreshold)
    {
        // An edge's likelihood is flattered, so it must at least tie.
        string warning = "";
        if (fit.Estimate is { } edge)
        {
            if (Aicc(edge, fit.Fixed.Count) <= BestAicc + NearTie && IsClose(edge))
                return $"Use {edge.Form.Name}, or compare other families.";
            warning = "It does not fit well. ";
        }

        // The user chose this family, so its own simpler members come first.
        bool IsRelated(Candidate other) => other == fit.Floor || withoutThreshold?.IsSameAs(other.Form) == true;
        var sound = simple.FindAll(entry => entry.Aicc <= BestAicc + RuledOut);
        if (fit.Estimate is not null)
            sound.RemoveAll(entry => entry.Aicc > Aicc(fit.Estimate, fit.Fixed.Count) + NearTie);
        Simple? choice = sound.Find(entry => IsRelated(entry.Estimate) && IsClose(entry.Estimate))
            ?? sound.Find(entry => !IsRelated(entry.Estimate) && IsClose(entry.Estimate));
        if (choice is not var (chosen, aicc))
            return $"{warning}No simple model fits these data well, so compare other families.";
        Candidate best = simple[0].Estimate;
        return aicc > BestAicc + NearTie && IsClose(best)
            ? $"{warning}Use {chosen.Form.Name} instead, or {best.Form.Name}, which has the lower AICc."
            : $"{warning}Use {chosen.Form.Name} instead, or compare other families.";
    }

    private void Add(Candidate estimate)
    {
        double aicc = Aicc(estimate, 0);
        simple.Insert(simple.FindLastIndex(known => known.Aicc <= aicc) + 1, new(estimate, aicc));
    }

    // With too few units for an AICc, every model ties.
    private double Aicc(Candidate estimate, int held) =>
        ComparedFit.AiccOf(estimate.LogLikelihood, Math.Max(estimate.Form.CountParameters() - held, 0), sample.Count)
        ?? double.PositiveInfinity;

    // Only values that are bounded on both sides count towards n, since the others tell far less of the distribution.
    private bool IsClose(Candidate estimate)
    {
        double n = sample.Exact.Units + sample.IntervalCensored.Units;
        double allowed = Math.Max(HarmlessDistance, UsualDistance / Math.Sqrt(n));
        if (allowed >= 1 || sample.LeftCensored.Length + sample.IntervalCensored.Length > MostBoundedRows)
            return true;
        GoodnessOfFit goodness = sample.IsCensored
            ? GoodnessOfFit.OfCensored(estimate.Distribution, sample, Empirical, default)
            : GoodnessOfFit.OfComplete(estimate.Distribution, sample, touches: false, default);
        return !(goodness.KolmogorovSmirnov > allowed);
    }

    private sealed record Simple(Candidate Estimate, double Aicc);
}
