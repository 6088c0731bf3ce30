namespace Continuation.Likelihood;

// The candidates on the edges: each edge's own maxima, unless a profile is higher just inside it.
internal sealed partial class ProblemSearch
{
    // For each boundary that a profile came close to, the highest value just inside it.
    private List<(Boundary Boundary, double Value)>? justInside;
    private double highestPassed = double.NegativeInfinity;

    private void AddEdges()
    {
        for (int i = 0; i < solution.Edges.Count; i++)
        {
            EdgeProblem edge = solution.Edges[i];
            if (edge.Within is { } within && Verdict.HidesCorners(problem, search.Solve(within)))
                continue;
            Solution onEdge = search.Solve(edge.Problem);
            if (onEdge.Estimate is not null && Verdict.SetsFloor(problem, edge))
                solution.RaiseFloor(onEdge);
            if (onEdge.Failure is not null)
                (solution.FailedEdges ??= []).Add(onEdge);
            if (onEdge.IsUnidentified)
                solution.LevelTopOnEdge = Math.Max(solution.LevelTopOnEdge, onEdge.LevelTop);
            if (onEdge.RunOffs is not null)
                solution.RunOffs ??= [];
            foreach (Maximum maximum in onEdge.Candidates)
            {
                if (maximum.Edge is null && Verdict.FallsInwards(maximum, JustInside(edge)) && !IsListed(maximum))
                    solution.Add(maximum with { Edge = edge });
            }
        }
    }

    private double JustInside(EdgeProblem edge)
    {
        double highest = double.NegativeInfinity;
        for (int i = 0; i < justInside?.Count; i++)
        {
            if (ReferenceEquals(justInside[i].Boundary, edge.Boundary))
                highest = Math.Max(highest, justInside[i].Value);
        }

        // A maximum that rises no further than a plateau does is not listed, and the edge stands for it.
        return solution.Candidates.Count == 0 ? Math.Min(highest, highestPassed - coarse.PlateauRise) : highest;
    }

    // A corner is reached along each edge that meets there.
    private bool IsListed(Maximum maximum)
    {
        foreach (Maximum known in solution.Candidates)
        {
            if (
                (known.Problem.Unconstrained ?? known.Problem).IsSameAs(
                    maximum.Problem.Unconstrained ?? maximum.Problem
                ) && known.Parameters.AsSpan().SequenceEqual(maximum.Parameters)
            )
                return true;
        }

        return false;
    }
}
