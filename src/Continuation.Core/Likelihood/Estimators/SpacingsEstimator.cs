namespace Continuation.Likelihood;

/// <summary>
/// The product of spacings F(xᵢ) − F(xᵢ₋₁) (Cheng and Amin, 1983; Ranneby, 1984) is the likelihood of a sample that has
/// one unit between each two neighbouring values, and one beyond each end. So the search needs nothing new. Censored
/// rows keep their own probabilities, as in Ng, Luo, Hu and Duan (2012).
/// </summary>
internal sealed class SpacingsEstimator() : Estimator("spacings", "the maximum product of spacings")
{
    internal override string? WhyUnsuited(ILikelihoodModel model, Sample sample, FitOptions options) =>
        model.IsDiscrete ? $"Spacings need a continuous model, and {model.Name} is for whole numbers."
        : sample.Exact.Length == 0 ? "Spacings lie between exact values, and the sample has none."
        : null;

    internal override SolvedProblem Solve(ILikelihoodModel model, Sample sample, FitOptions options)
    {
        (double lower, double upper) = KnownEnds(model, sample, options);
        IEnumerable<Observation> censored = sample.GetObservations().Skip(sample.Exact.Length);
        Sample spacings = Sample.FromObservations(SpacingsOf(sample.Exact, lower, upper).Concat(censored));
        var problem = new SampleProblem(model, spacings, options.Threads) { Observed = sample };
        return SolvedProblem.Search(problem, options);
    }

    // A tie, or a value on a known end, has a zero spacing. Between makes that an exact value, which has its density.
    private static IEnumerable<Observation> SpacingsOf(ObservationGroup values, double lower, double upper)
    {
        double previous = values.Values[0] == lower ? lower : double.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values.Values[i];
            yield return Observation.Between(previous, value);
            if (values.Counts[i] > 1)
                yield return Observation.Exact(value, (long)values.Counts[i] - 1);
            previous = value;
        }

        yield return Observation.Between(previous, previous == upper ? upper : double.PositiveInfinity);
    }

    private static (double Lower, double Upper) KnownEnds(ILikelihoodModel model, Sample sample, FitOptions options)
    {
        (double lower, double upper) = (model.SupportMinimum, model.SupportMaximum);
        if (options.Fixed.Count == 0)
            return (lower, upper);
        foreach (FixedParameter held in new FixedProblem(new SampleProblem(model, sample, 1), options.Fixed).Held)
        {
            if (held.EndpointSide != 0 && held.Value == sample.LowerEndpointLimit)
                lower = held.Value;
            else if (held.EndpointSide != 0 && held.Value == sample.UpperEndpointLimit)
                upper = held.Value;
        }

        return (lower, upper);
    }
}
