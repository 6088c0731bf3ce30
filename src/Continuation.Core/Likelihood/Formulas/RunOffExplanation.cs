using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Says which parameters of a formula run off, and to what log-likelihood, by watching one climb.</summary>
internal static class RunOffExplanation
{
    // Between these distances from the top, a parameter that converges has all but stopped, and rounding plays no part.
    private const double NearTop = 1e-5;
    private const double AtTop = 1e-9;

    // A parameter runs off if it still covers this share of its whole way there, and this many scales.
    private const double LateShare = 0.02;
    private const double LeastMove = 0.01;

    // Each climb on a plateau makes up about one e-fold of what is left.
    private const int MostClimbs = 20;

    private const int MostNamed = 8;

    // The top is known to about six decimals.
    private const int Decimals = 6;

    /// <summary>The sentences; null if the climb shows nothing.</summary>
    public static string? Of(
        FormulaLikelihood likelihood,
        FormulaSurface surface,
        double[] start,
        CancellationToken cancellation
    )
    {
        double[] scales = new double[start.Length];
        surface.GetScales(start, scales);
        Climb climb = ClimbToTop(new Objective(surface, cancellation), [.. start]);
        if (Verdict.IsMaximum(climb) || surface.Ascent is not [.., var top] ascent)
            return null;

        // A climb that is still gaining in its last two steps has no top, and its second half shows where it is going.
        bool isBounded =
            climb.End is ClimbEnd.LevelledOff or ClimbEnd.Converged
            || (ascent.Count > 2 && top.Value - ascent[^3].Value < NearTop);
        double[] early = isBounded
            ? ascent.Find(passed => passed.Value >= top.Value - NearTop).Point
            : ascent[(ascent.Count - 1) / 2].Point;
        double[] late = isBounded ? ascent.Find(passed => passed.Value >= top.Value - AtTop).Point : top.Point;
        string[] running =
        [
            .. from i in Enumerable.Range(0, start.Length)
            let move = late[i] - early[i]
            where Math.Abs(move) > Math.Max(LateShare * Math.Abs(late[i] - start[i]), LeastMove * scales[i])
            select $"{likelihood.Parameters[i].Name} runs to {likelihood.Ranges[i].DescribeEnd(Math.Sign(move))}",
        ];
        if (!isBounded)
            return running.Length == 0 ? null : $"The log-likelihood keeps rising as {List(running)}.";
        double height = Math.Round(top.Value, Decimals) + 0;
        return running.Length == 0
            ? Invariant($"It is level along a ridge at its highest ({height:G7}), so these data do not determine ")
                + "all of its parameters. Fix one of them, or use a simpler model."
            : Invariant($"The log-likelihood rises towards {height:G7} as {List(running)}. ")
                + "Some of the data are fitted best in that limit, as when a column separates the outcomes.";
    }

    // A climb stops at the beginning of a plateau, before the parameters that run off stand out.
    private static Climb ClimbToTop(Objective objective, double[] point)
    {
        Climb climb = objective.Maximizer.Climb(point);
        for (int again = 0; again < MostClimbs && climb.End == ClimbEnd.LevelledOff; again++)
        {
            double before = objective.Value;
            objective.Maximizer.Climb(point);
            if (!(objective.Value - before > AtTop))
                break;
        }

        return climb;
    }

    private static string List(string[] clauses) =>
        clauses.Length switch
        {
            1 => clauses[0],
            <= MostNamed => $"{string.Join(", ", clauses[..^1])} and {clauses[^1]}",
            _ => $"{string.Join(", ", clauses[..MostNamed])}, and others run off too ({clauses.Length} in all)",
        };
}
