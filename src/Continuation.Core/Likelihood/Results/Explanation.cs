using System.Text;
using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Says in plain words what a fit found.</summary>
internal static class Explanation
{
    private static readonly string TrySpacings = $" To keep this family, try {Estimator.Spacings.Description}.";

    /// <param name="solution">The solution.</param>
    /// <param name="recommend">Gives the model's advice, which can cost other fits.</param>
    public static string Of(Solution solution, Func<string?> recommend)
    {
        if (solution.Failure is { } failure)
        {
            return $"The {solution.Problem.Name} fit failed: {Of(failure, solution.Problem.Name)}. "
                + "This says nothing about whether a maximum exists.";
        }

        string found = solution.Estimate switch
        {
            null => OfNone(solution, recommend),
            { Edge.Boundary: { } boundary } estimate => OfEdge(solution, estimate, boundary, recommend()),
            { } estimate => OfInterior(solution, estimate),
        };
        if (solution.SetAside is not [var flawed, ..] || flawed.LogLikelihood <= solution.Estimate?.LogLikelihood)
            return found;
        string which = solution.Estimate is null ? "A local maximum" : "A higher maximum";
        return Invariant($"{found} {which} ({flawed.LogLikelihood:G7}) is listed but set aside. {flawed.Flaw}");
    }

    /// <summary>The same for an estimate that is a formula.</summary>
    public static string OfGiven(Maximum estimate, Estimator estimator)
    {
        string found = $"This is the {estimate.Problem.Name} estimate by {estimator.Description}.";
        if (!double.IsNegativeInfinity(estimate.LogLikelihood))
            return found;
        DistributionFamily family = estimate.Problem.Family!;
        Distribution fitted = estimate.Distribution;
        string where =
            fitted.Minimum >= family.Low
                ? Invariant($"starts at {fitted.Minimum:G7}, and so excludes the value {family.Low}")
            : fitted.Maximum <= family.High
                ? Invariant($"ends at {fitted.Maximum:G7}, and so excludes the value {family.High}")
            : "gives some observation no probability";
        return $"{found} The fitted distribution {where}. Do not trust that tail.";
    }

    // The word that keeps a sentence true where other maxima are set aside.
    private static string Sound(Solution solution) => solution.SetAside is null ? "" : "sound ";

    private static string Of(Failure failure, string name)
    {
        string from = failure.From ?? "its start";
        string method = failure.Method == RouteMethod.Naive ? "the naive method" : "Newton's method";
        return failure.Kind switch
        {
            FailureKind.NoStart => "it has no start, and no simpler model has an interior maximum to grow from",
            FailureKind.PoorStart => "the likelihood at the model's start is not finite, or too low to climb from",
            FailureKind.NoPath => $"no path starts from {from}",
            FailureKind.PathLost => $"the path from {from} could not be followed ({failure.Stop})",
            FailureKind.Unconfirmed => "the likelihood seems to have a maximum, but its derivatives do not confirm one",
            FailureKind.NarrowColumn => $"column {failure.Column} varies by less than a millionth of its size, "
                + "which rounding hides. Subtract a typical value from it",
            FailureKind.DeadEnd => $"the route reached {from}, an edge from which {name} cannot grow",
            FailureKind.EmptyEdge => $"the boundary model {from} has no estimate",
            FailureKind.TurningPoint =>
                $"{method} stopped at a turning point, where t turns back and steps in t cannot follow",
            FailureKind.RanIntoEdge => $"{method} ran into an edge of the parameter space",
            FailureKind.Saddle => $"{method} ended on a saddle point, which is no maximum",
            FailureKind.LeftDomain => $"{method} stepped out of the parameter space",
            _ => $"{method} did not converge",
        };
    }

    private static string OfInterior(Solution solution, Maximum estimate)
    {
        int maxima = 0;
        foreach (Maximum candidate in solution.Candidates)
            maxima += candidate.Edge is null ? 1 : 0;
        string name = solution.Problem.Name;
        string found =
            maxima > 1
                ? Invariant($"The {name} {solution.Problem.Criterion} has {maxima} {Sound(solution)}interior maxima, ")
                    + "and this is the highest."
                : $"The {name} {solution.Problem.Criterion} has an interior maximum.";
        Maximum highest = solution.Candidates[0];
        if (highest.Edge is not { } edge || highest.LogLikelihood <= estimate.LogLikelihood)
            return found;
        string why = solution.Problem.Family is { IsLowCensored: true, IsHighCensored: true }
            ? "An interior maximum is preferred to an edge, so it is the estimate."
            : "An endpoint on an observation flatters the likelihood, so the interior maximum is the estimate.";
        return found
            + Invariant($" It is higher still ({highest.LogLikelihood:G7}) at {highest.Problem.Name}, the edge where ")
            + $"{edge.Boundary.Where}. {why}";
    }

    private static string OfEdge(Solution solution, Maximum estimate, Boundary boundary, string? advice)
    {
        string name = solution.Problem.Name;
        var text = new StringBuilder(
            solution.IsRoute
                ? $"This route finds no interior {name} maximum"
                : $"The {name} {solution.Problem.Criterion} has no {Sound(solution)}interior maximum"
        );
        if (solution.Candidates.Exists(candidate => candidate.Edge is null))
            text.Append(" as high as the ").Append(solution.Floor!.Problem.Name).Append(" fit");
        text.Append(". The estimate lies ").Append(boundary.IsCorner ? "in a corner" : "on a boundary");
        text.Append(", where ").Append(boundary.Where);
        text.Append(". The parameters given are those of ").Append(estimate.Problem.Name);
        text.Append(", the model that holds there. ");
        text.Append(advice ?? "Check how well it fits, or compare other families.");
        return (
            estimate.Problem.HasMovingEndpoint && solution.Problem.SuitsSpacings ? text.Append(TrySpacings) : text
        ).ToString();
    }

    private static string OfNone(Solution solution, Func<string?> recommend)
    {
        string name = solution.Problem.Name;
        if (solution.IsUnidentified)
        {
            return $"The {name} {solution.Problem.Criterion} has no single maximum: it is level along a ridge "
                + Invariant($"at its highest ({solution.LevelTop:G7}), so these data do not determine all of its ")
                + "parameters. Fix one of them, or use a simpler model.";
        }

        if (solution.NoMaximumReason is { } reason)
            return $"The {name} {solution.Problem.Criterion} has no maximum. {reason}";
        var text = new StringBuilder(
            solution.IsRoute
                ? $"This route finds no {name} maximum"
                : $"The {name} {solution.Problem.Criterion} has no {Sound(solution)}maximum"
        );
        if (solution.Candidates.Count > 0)
            text.Append(" as high as the ").Append(solution.Floor!.Problem.Name).Append(" fit");
        text.Append(
            ": it keeps climbing towards a degenerate distribution, so any parameters reported would be arbitrary."
        );
        string unjudged = solution.Floor is { Estimate: { } simpler }
            ? $"The best of the simpler models is {simpler.Problem.Name}. Check how well it fits, or compare others."
            : "Compare other families.";
        text.Append(' ').Append(recommend() ?? unjudged);
        if (solution.Problem.SuitsSpacings)
            text.Append(TrySpacings);
        return solution.Advice is { } advice ? text.Append(' ').Append(advice).ToString() : text.ToString();
    }
}
