using Continuation.Differentiation;

namespace Continuation.Likelihood;

/// <summary>The log-likelihood of one row of data.</summary>
/// <param name="row">The row's value in each column.</param>
/// <param name="parameters">The parameters, in order.</param>
public delegate Real RowLogLikelihood(ReadOnlySpan<Real> row, ReadOnlySpan<Real> parameters);

public abstract partial class LikelihoodProblem
{
    /// <summary>A log-likelihood that is a sum over rows of data. The data are copied.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="columns">The data, as columns of equal length.</param>
    /// <param name="parameters">The parameters.</param>
    /// <param name="logLikelihood">What one row adds. It runs once, to be recorded.</param>
    /// <param name="weights">How often each row counts; by default once. A row of weight 0 is left out.</param>
    /// <exception cref="ArgumentException">
    /// The columns differ in length or hold a NaN, a weight is negative or not finite, or a name is used twice.
    /// </exception>
    public static FormulaProblem FromRows(
        string name,
        IReadOnlyList<IReadOnlyList<double>> columns,
        IReadOnlyList<Parameter> parameters,
        RowLogLikelihood logLikelihood,
        IReadOnlyList<double>? weights = null
    )
    {
        ArgumentNullException.ThrowIfNull(logLikelihood);
        return new(new FormulaLikelihood(name, parameters, DataRows.Copy(columns, weights), logLikelihood));
    }

    /// <summary>A log-likelihood written as a whole.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="parameters">The parameters.</param>
    /// <param name="logLikelihood">A function of the parameters. It runs once, to be recorded.</param>
    /// <exception cref="ArgumentException">There is no parameter, or a name is used twice.</exception>
    public static FormulaProblem FromFormula(
        string name,
        IReadOnlyList<Parameter> parameters,
        ScalarFunction logLikelihood
    )
    {
        ArgumentNullException.ThrowIfNull(logLikelihood);
        return new(new FormulaLikelihood(name, parameters, DataRows.OneEmptyRow, (_, p) => logLikelihood(p)));
    }

    /// <summary>
    /// Fits the first problem, and goes uphill from each estimate to the next problem's first maximum, as a
    /// <see cref="Route"/> does.
    /// </summary>
    /// <exception cref="ArgumentException">A problem does not grow from the one before it.</exception>
    public static ProblemFit FitRoute(IReadOnlyList<LikelihoodProblem> problems, RouteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problems);
        if (problems.Count == 0 || problems.Any(problem => problem is null))
            throw new ArgumentException("A route needs one problem or more, and no null.", nameof(problems));
        foreach ((LikelihoodProblem simpler, LikelihoodProblem larger) in problems.Zip(problems.Skip(1)))
        {
            if (!larger.GetSimpler().Any(step => step.Problem.IsSameAs(simpler)))
                throw new ArgumentException($"{larger.Name} does not grow from {simpler.Name}.", nameof(problems));
        }

        return new(SolvedProblem.Follow([.. problems], options ?? new()));
    }

    /// <summary>Finds the local maxima, interior or in a limit, and chooses the estimate among them.</summary>
    /// <exception cref="ArgumentException">
    /// A fixed parameter is unknown or outside its range, or the estimator needs a sample.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// A simpler problem's log-likelihood is not this one's at the place that was declared for it.
    /// </exception>
    public ProblemFit Fit(FitOptions? options = null)
    {
        options ??= FitOptions.Default;
        foreach ((string name, double value) in options.Fixed)
        {
            string? reason = NamedParameter.Find(this, name) is { } named
                ? named.Parameter.WhyNotAllowed(value, Name)
                : NamedParameter.Unknown(Name, Parameters, Conventions, name);
            if (reason is not null)
                throw new ArgumentException(reason, nameof(options));
        }

        LikelihoodProblem problem = options.Estimator.Apply(OnThreads(options.Threads))
            ?? throw new ArgumentException(
                $"This estimator, {options.Estimator.Name}, needs a model and a sample.",
                nameof(options)
            );
        return new(SolvedProblem.Search(problem, options));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
