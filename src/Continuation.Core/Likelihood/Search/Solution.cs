namespace Continuation.Likelihood;

/// <summary>A local maximum of one model's own surface.</summary>
internal sealed class Peak
{
    public Peak(ILikelihoodModel model, LikelihoodSurface surface, double[] point, double logLikelihood)
    {
        (Model, Surface, Point, LogLikelihood) = (model, surface, point, logLikelihood);
        Parameters = new double[model.Parameters.Count];
        surface.GetParameters(point, Frame.Identity, Parameters);
    }

    public ILikelihoodModel Model { get; }

    public LikelihoodSurface Surface { get; }

    /// <summary>The working coordinates.</summary>
    public double[] Point { get; }

    public double LogLikelihood { get; }

    public double[] Parameters { get; }
}

/// <summary>One model's candidates for one sample, and the rule that picks the estimate among them.</summary>
internal sealed class Solution(ILikelihoodModel model)
{
    public ILikelihoodModel Model => model;

    public List<Candidate> Candidates { get; } = [];

    public Candidate? Estimate { get; private set; }

    /// <summary>The simpler model with the best estimate.</summary>
    public Solution? Floor { get; private set; }

    /// <summary>Why the numerics gave up, as a clause.</summary>
    public string? Failure { get; set; }

    public string? NoMaximumReason { get; set; }

    public string? Advice { get; set; }

    public bool IsRoute { get; init; }

    public Outcome Outcome => Failure is not null ? Outcome.Failed : Estimate?.Outcome ?? Outcome.None;

    public void RaiseFloor(Solution simpler)
    {
        Failure ??= simpler.Failure;
        if (simpler.Estimate is { } estimate && !(Floor?.Estimate!.LogLikelihood >= estimate.LogLikelihood))
            Floor = simpler;
    }

    /// <summary>Inserts a candidate in order of likelihood.</summary>
    public void Add(Candidate candidate)
    {
        int place = Candidates.Count;
        while (place > 0 && Candidates[place - 1].LogLikelihood < candidate.LogLikelihood)
            place--;
        Candidates.Insert(place, candidate);
    }

    /// <summary>Among the candidates that reach the floor: the highest interior one, or else the highest on an edge.</summary>
    public Solution Choose(Sample sample)
    {
        if (Failure is not null)
            return this;

        // A candidate that is the simpler model's own estimate reaches the floor, but only to within rounding.
        double floor = Floor?.Estimate!.LogLikelihood ?? double.NegativeInfinity;
        floor -= 1e-13 * (Math.Abs(floor) + (1000.0 * sample.Count));
        foreach (Candidate candidate in Candidates)
        {
            if (
                candidate.LogLikelihood >= floor
                && (Estimate is null || (Estimate.Boundary is not null && candidate.Boundary is null))
            )
                Estimate = candidate;
        }

        return this;
    }
}
