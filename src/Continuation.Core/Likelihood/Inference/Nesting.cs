using MathNet.Numerics;

namespace Continuation.Likelihood;

/// <summary>Finds how one fit lies within another, and whether the χ² theory holds for that (Self and Liang).</summary>
internal static class Nesting
{
    // Where a parameter has no effect, its curvature is the rounding of what it has at the larger estimate.
    private const double NoEffect = 1e-12;

    public static NestedTest Test(SolvedProblem simpler, SolvedProblem larger)
    {
        LikelihoodProblem inner = simpler.Solution.Problem.Declared;
        LikelihoodProblem outer = larger.Solution.Problem.Declared;
        List<SimplerProblem>? steps = FindSteps(inner, outer);
        bool fixesMore =
            simpler.Fixed.Count > larger.Fixed.Count && larger.Fixed.All(held => simpler.Fixed.Contains(held));
        if (steps is null || (steps.Count == 0 && !fixesMore))
        {
            throw new ArgumentException(
                $"{outer.Name} does not grow from {inner.Name}, nor is that itself with more parameters fixed.",
                nameof(simpler)
            );
        }

        if (simpler.Estimator != Estimator.MaximumLikelihood || larger.Estimator != Estimator.MaximumLikelihood)
            throw new ArgumentException(
                "A likelihood-ratio test needs two fits by maximum likelihood.",
                nameof(simpler)
            );

        int freed = steps.Sum(step => step.FreedCount) + simpler.Fixed.Count - larger.Fixed.Count;
        bool oneSided = steps.Exists(step => step.IsLimit);
        double? gain = larger.Solution.Estimate?.LogLikelihood - simpler.Solution.Estimate?.LogLikelihood;
        double? statistic = gain is { } known ? Math.Max(0, 2 * known) : null;
        if (WhyInvalid(simpler, larger, steps) is { } reason)
            return new(statistic, freed, oneSided, null, reason);
        double tail = Tail(freed, statistic!.Value);
        return new(statistic, freed, oneSided, oneSided ? (tail + Tail(freed - 1, statistic.Value)) / 2 : tail, null);
    }

    // P(χ² ≥ statistic), where no degrees of freedom make χ² the constant 0.
    private static double Tail(int degrees, double statistic) =>
        statistic == 0 ? 1
        : degrees == 0 ? 0
        : SpecialFunctions.GammaUpperRegularized(degrees / 2.0, statistic / 2);

    // From the simplest step to the last; null if there is no such chain.
    private static List<SimplerProblem>? FindSteps(LikelihoodProblem inner, LikelihoodProblem outer)
    {
        if (outer.IsSameAs(inner))
            return [];
        foreach (SimplerProblem step in outer.GetSimpler())
        {
            if (FindSteps(inner, step.Problem) is { } earlier)
                return [.. earlier, step];
        }

        return null;
    }

    private static string? WhyInvalid(SolvedProblem simpler, SolvedProblem larger, List<SimplerProblem> steps)
    {
        LikelihoodProblem inner = simpler.Solution.Problem;
        LikelihoodProblem outer = larger.Solution.Problem;
        if (steps.Count > 0 && larger.Fixed.Count > 0)
            return "With parameters fixed, one problem need not contain the other.";
        if (steps.Count(step => step.IsLimit) > 1)
            return $"{inner.Name} lies where several limits of {outer.Name} meet, so the statistic has no χ² law.";

        // An estimate in the limit under test is the half of the mixture in which that parameter adds nothing.
        bool isInTestedLimit = steps.Exists(step =>
            step.IsLimit && larger.Solution.Estimate?.Problem.IsSameAs(step.Problem) == true
        );
        if ((WhyIrregular(simpler) ?? (isInTestedLimit ? null : WhyIrregular(larger))) is { } reason)
            return reason;
        bool isUndetermined =
            outer.Parameters.Count != inner.Parameters.Count + steps.Sum(step => step.FreedCount)
            || (!isInTestedLimit && LosesParameter(simpler.Solution.Estimate!, larger, steps));
        return isUndetermined
            ? $"Some parameters of {outer.Name} are undetermined in the simpler fit, so the statistic has no χ² law."
            : null;
    }

    private static string? WhyIrregular(SolvedProblem fit) =>
        fit.Solution.Estimate is null ? QuantityEstimate.WhyNotInterior(fit.Solution)
        : (QuantityEstimate.WhyNotInterior(fit.Solution) ?? fit.Irregularity) is { } reason
            ? $"{fit.Solution.Problem.Name}: {reason}"
        : null;

    // Whether a parameter has no effect at the simpler estimate, as a mixture's weight has none between equal parts.
    private static bool LosesParameter(Maximum from, SolvedProblem larger, List<SimplerProblem> steps)
    {
        LikelihoodProblem[] problems = [.. steps.Select(step => step.Problem), larger.Solution.Problem.Declared];
        for (int i = 0; i < steps.Count; i++)
        {
            LikelihoodSurface surface = problems[i + 1].CreateObjective(default).Surface;
            double[] point = new double[surface.Dimension];
            steps[i].Embed(surface, from, point);
            from = new(problems[i + 1], surface, point, new Objective(surface, default).ValueAt(point));
        }

        Objective objective = problems[^1].CreateObjective(default);
        double[] Curvatures(double[] point) =>
            objective.TryEvaluate(point)
                ? [.. point.Select((_, i) => Math.Abs(objective.Hessian[i * (point.Length + 1)]))]
                : new double[point.Length];
        return Curvatures(from.Point)
            .Zip(Curvatures(larger.Solution.Estimate!.Point))
            .Any(pair => pair.First <= NoEffect * pair.Second);
    }
}
