using System.Text;
using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Says in plain words what a fit found.</summary>
internal static class Verdict
{
    public static string Explain(Solution solution)
    {
        string name = solution.Model.Name;
        if (solution.Failure is { } failure)
            return $"The {name} fit failed: {failure}. This says nothing about whether a maximum exists.";
        return solution.Estimate switch
        {
            null => ExplainNone(solution),
            { Boundary: { } boundary } estimate => ExplainEdge(solution, estimate, boundary),
            { } estimate => ExplainInterior(solution, estimate),
        };
    }

    private static string ExplainInterior(Solution solution, Candidate estimate)
    {
        int maxima = 0;
        foreach (Candidate candidate in solution.Candidates)
            maxima += candidate.Outcome == Outcome.Interior ? 1 : 0;
        string found =
            maxima > 1
                ? Invariant(
                    $"The {solution.Model.Name} likelihood has {maxima} interior maxima, and this is the highest."
                )
                : $"The {solution.Model.Name} likelihood has an interior maximum.";
        Candidate highest = solution.Candidates[0];
        return highest.Boundary is { } edge && highest.LogLikelihood > estimate.LogLikelihood
            ? found
                + Invariant(
                    $" It is higher still ({highest.LogLikelihood:G7}) at {highest.Form.Name}, the edge where {edge.Where}."
                )
                + " An endpoint on an observation flatters the likelihood, so the interior maximum is the estimate."
            : found;
    }

    private static string ExplainEdge(Solution solution, Candidate estimate, Boundary boundary)
    {
        string place = boundary.IsCorner ? "in a corner" : "on a boundary";
        var text = new StringBuilder(
            solution.IsRoute
                ? $"This route finds no interior {solution.Model.Name} maximum"
                : $"The {solution.Model.Name} likelihood has no interior maximum"
        );
        if (solution.Candidates.Exists(candidate => candidate.Outcome == Outcome.Interior))
            text.Append(" as high as the ").Append(solution.Floor!.Model.Name).Append(" fit");
        text.Append(". The estimate lies ")
            .Append(place)
            .Append(", where ")
            .Append(boundary.Where)
            .Append(". Use ")
            .Append(estimate.Form.Name);
        return text.Append(", the model that holds there and whose parameters are given, or compare other families.")
            .ToString();
    }

    private static string ExplainNone(Solution solution)
    {
        string name = solution.Model.Name;
        if (solution.NoMaximumReason is { } reason)
            return $"The {name} likelihood has no maximum. {reason}";
        var text = new StringBuilder(
            solution.IsRoute ? $"This route finds no {name} maximum" : $"The {name} likelihood has no maximum"
        );
        if (solution.Candidates.Count > 0)
            text.Append(" as high as the ").Append(solution.Floor!.Model.Name).Append(" fit");
        text.Append(
            ": it keeps climbing towards a degenerate distribution, so any parameters reported would be arbitrary."
        );
        if (solution.Floor is { Estimate: { } simpler })
            text.Append(" Use ")
                .Append(simpler.Form.Name)
                .Append(" instead, the best of the simpler models, or compare other families.");
        return solution.Advice is { } advice ? text.Append(' ').Append(advice).ToString() : text.ToString();
    }
}
