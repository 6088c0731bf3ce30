namespace Continuation.Likelihood;

/// <summary>A point of a profile, in working coordinates, with its log-likelihood.</summary>
internal readonly record struct PassedPoint(double[] Point, double Value)
{
    /// <summary>Whether it is the maximum of one of several simpler problems, which may each start a branch.</summary>
    public bool IsSimplerMaximum { get; init; }
}

/// <summary>
/// What a search has found out about one problem. <see cref="Verdict.Decide"/> then sets its estimate.
/// </summary>
internal sealed class Solution(LikelihoodProblem problem)
{
    public LikelihoodProblem Problem => problem;

    /// <summary>The sound local maxima, highest first.</summary>
    public List<Maximum> Candidates { get; } = [];

    /// <summary>The maxima that have a <see cref="Maximum.Flaw"/>, highest first; null if there are none.</summary>
    public List<Maximum>? SetAside { get; private set; }

    /// <summary>Both lists as one, highest first.</summary>
    public List<Maximum> Maxima =>
        SetAside is null ? Candidates : [.. Candidates.Concat(SetAside).OrderByDescending(top => top.LogLikelihood)];

    public IReadOnlyList<EdgeProblem> Edges { get; set; } = [];

    public Maximum? Estimate { get; set; }

    /// <summary>The simpler problem with the best estimate.</summary>
    public Solution? Floor { get; private set; }

    public Failure? Failure { get; set; }

    /// <summary>The highest value at which a climb ended in doubt.</summary>
    public double Unconfirmed { get; set; } = double.NegativeInfinity;

    /// <summary>The edges whose own search failed.</summary>
    public List<Solution>? FailedEdges { get; set; }

    /// <summary>The highest value at which a climb ended on a level top, away from every edge.</summary>
    public double LevelTop { get; set; } = double.NegativeInfinity;

    /// <summary>The same on the edges.</summary>
    public double LevelTopOnEdge { get; set; } = double.NegativeInfinity;

    /// <summary>
    /// Whether that top is higher than every candidate, so that the data do not determine the parameters.
    /// </summary>
    public bool IsUnidentified { get; set; }

    /// <summary>The points that its profiles passed, in working coordinates, if the search keeps them.</summary>
    public List<PassedPoint>? Passed { get; set; }

    /// <summary>The parameters at the ends of climbs that ran off under constraints; null if none did.</summary>
    public List<double[]>? RunOffs { get; set; }

    /// <summary>The surface's own sentence on why there is no maximum.</summary>
    public string? NoMaximumReason { get; set; }

    /// <summary>The surface's own sentence on what to try then.</summary>
    public string? Advice { get; set; }

    public bool IsRoute { get; init; }

    public Outcome Outcome => Failure is not null ? Outcome.Failed : Estimate?.Outcome ?? Outcome.None;

    public void RaiseFloor(Solution simpler)
    {
        Failure ??= simpler.Failure;
        if (simpler.Estimate is { } estimate && !(Floor?.Estimate!.LogLikelihood >= estimate.LogLikelihood))
            Floor = simpler;
    }

    /// <summary>Inserts a maximum into its list, in order of likelihood.</summary>
    public void Add(Maximum maximum)
    {
        List<Maximum> list = maximum.Flaw is null ? Candidates : SetAside ??= [];
        int place = list.Count;
        while (place > 0 && list[place - 1].LogLikelihood < maximum.LogLikelihood)
            place--;
        list.Insert(place, maximum);
    }
}
