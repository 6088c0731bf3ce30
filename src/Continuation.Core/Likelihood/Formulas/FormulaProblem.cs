namespace Continuation.Likelihood;

/// <summary>
/// A problem whose log-likelihood is a formula, from <see cref="LikelihoodProblem.FromRows"/> or
/// <see cref="LikelihoodProblem.FromFormula"/>.
/// </summary>
public sealed class FormulaProblem : LikelihoodProblem
{
    private readonly FormulaLikelihood likelihood;
    private readonly Embedding[] embeddings;

    // In working coordinates; null if none was given.
    private readonly double[]? start;

    private readonly int threads = 1;

    internal FormulaProblem(FormulaLikelihood likelihood)
        : this(likelihood, [], null) { }

    private FormulaProblem(FormulaLikelihood likelihood, Embedding[] embeddings, double[]? start)
    {
        this.likelihood = likelihood;
        this.embeddings = embeddings;
        this.start = start;
        Declared = this;
    }

    private FormulaProblem(FormulaProblem problem, int threads)
        : this(problem.likelihood, problem.embeddings, problem.start)
    {
        this.threads = threads;
        Declared = problem.Declared;
    }

    /// <inheritdoc/>
    public override string Name => likelihood.Name;

    /// <inheritdoc/>
    public override IReadOnlyList<Parameter> Parameters => likelihood.Parameters;

    internal override double Observations => likelihood.Observations;

    internal override LikelihoodProblem Declared { get; }

    internal override bool HasOrdinaryOrigin => true;

    /// <summary>This problem with one more simpler problem, from whose maxima the search sets out.</summary>
    /// <param name="simpler">A problem of the same data that this one contains, or tends to.</param>
    /// <param name="embed">
    /// Gives this problem's parameters at the simpler one's, so that the log-likelihoods are equal. For a limit, it
    /// gives the freed parameter an end of its range, such as 0 or infinity; the limit is then also a boundary.
    /// </param>
    /// <param name="freed">The parameters that are set free. A limit has only one.</param>
    /// <exception cref="ArgumentException">
    /// A name is unknown, or <paramref name="embed"/> gives the wrong number of values or one outside its range.
    /// </exception>
    public FormulaProblem GrownFrom(
        LikelihoodProblem simpler,
        Func<ReadOnlySpan<double>, double[]> embed,
        params IReadOnlyList<string> freed
    ) => new(likelihood, [.. embeddings, new Embedding(likelihood, simpler, embed, freed)], start);

    /// <summary>
    /// This problem with a point that the search always climbs from. Without one, it climbs from an ordinary point of
    /// each range if no simpler problem has an interior maximum.
    /// </summary>
    /// <exception cref="ArgumentException">The number of values is wrong, or one is outside its range.</exception>
    public FormulaProblem StartingAt(params ReadOnlySpan<double> parameters) =>
        WhyNotAllowed(parameters) is { } reason
            ? throw new ArgumentException(reason, nameof(parameters))
            : new(likelihood, embeddings, likelihood.ToCoordinates(parameters.ToArray()));

    internal override LikelihoodProblem OnThreads(int count) =>
        count == threads ? this : new FormulaProblem(this, count);

    internal override Objective CreateObjective(CancellationToken cancellation) =>
        new(
            new FormulaSurface(likelihood, threads)
            {
                Start = start ?? (embeddings.Length == 0 ? new double[Parameters.Count] : null),
                Limits = [.. embeddings.Select(e => e.FindApproach(threads, cancellation)).OfType<LimitApproach>()],
            },
            cancellation
        )
        {
            Observations = Observations,
        };

    internal override IReadOnlyList<SimplerProblem> GetSimpler() => [.. embeddings.Select(e => e.ToStep(threads))];

    internal override IReadOnlyList<EdgeProblem> GetEdges(LikelihoodSurface surface)
    {
        EdgeProblem[] own =
        [
            .. from embedding in embeddings
            where embedding.Boundary is not null
            select new EdgeProblem(embedding.Simpler.OnThreads(threads), embedding.Boundary!),
        ];
        return [.. own, .. own.SelectMany(edge => edge.Problem.GetEdges(surface).Select(edge.Corner))];
    }

    internal override bool IsSameAs(LikelihoodProblem other) => other is FormulaProblem && Declared == other.Declared;

    internal override Failure? DoubtNoMaximum() =>
        likelihood.Rows.FindNarrowColumn() is >= 0 and int column
            ? new(FailureKind.NarrowColumn) { Column = column }
            : null;

    internal override string? ExplainNoMaximum(Solution solution, CancellationToken cancellation)
    {
        var surface = new FormulaSurface(likelihood, threads) { Ascent = [] };
        double[] point = start is null ? new double[Parameters.Count] : [.. start];
        if (solution.Floor is { Estimate: { Edge: null } floor })
            GetSimpler().First(step => step.Problem.IsSameAs(floor.Problem)).Embed(surface, floor, point);
        return RunOffExplanation.Of(likelihood, surface, point, cancellation);
    }
}
