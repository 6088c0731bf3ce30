using static System.FormattableString;

namespace Continuation.Likelihood;

/// <summary>Where a simpler problem lies among a formula's parameters: inside, or at an end of one range.</summary>
internal sealed class Embedding
{
    // Two formulas for one log-likelihood agree to this share, even where a column's origin costs half the digits.
    private const double SameValue = 1e-7;

    private readonly FormulaLikelihood larger;
    private readonly Func<ReadOnlySpan<double>, double[]> embed;
    private readonly int[] freed;

    // 1 or −1 if the freed parameter tends to the upper or lower end of its range; 0 if this is no limit.
    private readonly int side;

    // It depends on the data alone, so threads that find it at once find the same.
    private Found? found;

    public Embedding(
        FormulaLikelihood larger,
        LikelihoodProblem simpler,
        Func<ReadOnlySpan<double>, double[]> embed,
        IReadOnlyList<string> freed
    )
    {
        ArgumentNullException.ThrowIfNull(simpler);
        ArgumentNullException.ThrowIfNull(embed);
        this.larger = larger;
        this.embed = embed;
        this.freed = FindFreed(larger, freed);
        Simpler = simpler;

        double[] values = embed([.. simpler.Parameters.Select(parameter => parameter.Ends.ToValue(0.0))]);
        if (values?.Length != larger.Parameters.Count)
        {
            string names = string.Join(", ", larger.Parameters.Select(parameter => parameter.Name));
            throw new ArgumentException($"It must give one value for each of {names}.", nameof(embed));
        }

        double[] point = larger.ToCoordinates(values);
        foreach (int i in this.freed.Where(i => !double.IsFinite(point[i])))
        {
            if (double.IsNaN(point[i]))
                throw new ArgumentException(larger.Parameters[i].WhyNotAllowed(values[i], larger.Name), nameof(embed));
            if (this.freed.Length > 1 || !larger.Ranges[i].IsBounded)
            {
                throw new ArgumentException(
                    $"{larger.Parameters[i].Name} is at an end of its range, which makes {simpler.Name} a limit. "
                        + "A limit frees one parameter, and that must have a bound, as a positive one has.",
                    nameof(freed)
                );
            }

            side = Math.Sign(point[i]);
            string where = $"{larger.Parameters[i].Name} tends to {larger.Ranges[i].DescribeEnd(side)}";
            Boundary = new(simpler, where) { ParentParameters = embed };
        }
    }

    public LikelihoodProblem Simpler { get; }

    /// <summary>The boundary, if the simpler problem is a limit.</summary>
    public Boundary? Boundary { get; }

    public SimplerProblem ToStep(int threads) => new Step(this, Simpler.OnThreads(threads));

    /// <summary>The way to the limit; null if this is none, or if it has no interior maximum to measure by.</summary>
    public LimitApproach? FindApproach(int threads, CancellationToken cancellation)
    {
        if (Boundary is null || found is not null)
            return found?.Approach;
        Solution solution = new Search(cancellation).Solve(Simpler.OnThreads(threads));
        LimitApproach? approach = null;
        if (solution.Candidates.Find(maximum => maximum.Edge is null) is { } from)
        {
            var objective = new Objective(new FormulaSurface(larger, threads), cancellation);
            approach = LimitApproach.Find(objective, Place(from), freed[0], side, from, Boundary)
                ?? throw Mismatch($"does not tend to that of {Simpler.Name} where {Boundary.Where}");
        }

        found = new(approach);
        return approach;
    }

    private static int[] FindFreed(FormulaLikelihood larger, IReadOnlyList<string> freed)
    {
        ArgumentNullException.ThrowIfNull(freed);
        if (freed.Count == 0 || freed.Distinct().Count() < freed.Count)
            throw new ArgumentException("Name one freed parameter or more, each once.", nameof(freed));
        int[] indices = [.. freed.Select(name => ParameterValues.IndexOf(larger.Parameters, name))];
        return Array.IndexOf(indices, -1) is >= 0 and int unknown
            ? throw new ArgumentException(
                NamedParameter.Unknown(larger.Name, larger.Parameters, [], freed[unknown]),
                nameof(freed)
            )
            : indices;
    }

    private double[] Place(Maximum from)
    {
        double[] values = embed(from.Parameters);
        for (int i = 0; i < values.Length; i++)
        {
            if ((side == 0 || i != freed[0]) && larger.Parameters[i].WhyNotAllowed(values[i], larger.Name) is { } why)
                throw new InvalidOperationException($"{Simpler.Name} is placed outside the ranges. {why}");
        }

        return larger.ToCoordinates(values);
    }

    // The floor and the tests compare the two log-likelihoods, so a constant that only one has would falsify both.
    private int Embed(LikelihoodSurface surface, Maximum from, Span<double> point)
    {
        Place(from).CopyTo(point);
        if (side != 0)
        {
            // The larger problem's surface has found the approach already.
            point[freed[0]] = found!.Approach!.Inside;
            return freed[0];
        }

        surface.TryEvaluate(point, out double value, new double[point.Length], new double[point.Length * point.Length]);
        if (!(Math.Abs(value - from.LogLikelihood) <= SameValue * (Math.Abs(from.LogLikelihood) + larger.Observations)))
            throw Mismatch(Invariant($"is {value:G9} where that of {Simpler.Name} is {from.LogLikelihood:G9}"));
        return freed[0];
    }

    private InvalidOperationException Mismatch(string clause) =>
        new(
            $"The log-likelihood of {larger.Name} {clause}. Check the parameters that GrownFrom gives, and that both "
                + "have the same data and keep the same constant terms."
        );

    private sealed record Found(LimitApproach? Approach);

    private sealed class Step(Embedding embedding, LikelihoodProblem problem) : SimplerProblem(problem)
    {
        public override int FreedCount => embedding.freed.Length;

        public override bool IsLimit => embedding.side != 0;

        public override int Embed(LikelihoodSurface larger, Maximum from, Span<double> point) =>
            embedding.Embed(larger, from, point);
    }
}
