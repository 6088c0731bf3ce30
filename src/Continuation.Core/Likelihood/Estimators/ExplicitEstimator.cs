namespace Continuation.Likelihood;

/// <summary>An estimator that is a formula. Its result has one candidate, and no path.</summary>
internal sealed class ExplicitEstimator(string name, string description, ExplicitSolver solver)
    : Estimator(name, description)
{
    internal override string? WhyUnsuited(ILikelihoodModel model, Sample sample, FitOptions options)
    {
        if (solver(model, sample, options.Fixed, out string? reason) is not { } parameters)
            return reason ?? $"{model.Name} has no estimate by {Description} for this sample.";
        return new SampleProblem(model, sample, 1).WhyNotAllowed(parameters) is { } why
            ? $"{model.Name} has no estimate by {Description} for this sample. {why}"
            : null;
    }

    internal override SolvedProblem Solve(ILikelihoodModel model, Sample sample, FitOptions options)
    {
        double[] parameters = [.. solver(model, sample, options.Fixed, out _)!];
        var problem = new SampleProblem(model, sample, 1);
        double logLikelihood = SampleLikelihood.Of(model.CreateDistribution(parameters), sample);
        var estimate = new Maximum(problem, model.Bind(sample), [], logLikelihood, parameters);
        return SolvedProblem.Given(estimate, options);
    }
}
