using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

/// <summary>The parameters' standard errors and covariance, by the delta method from the working coordinates.</summary>
internal static class ParameterCovariance
{
    private const string TooLarge =
        "A parameter is so poorly determined that its standard error outgrows the largest number.";

    public static Uncertainty Of(SolvedProblem fit)
    {
        if ((QuantityEstimate.WhyNotInterior(fit.Solution) ?? fit.Irregularity) is { } reason)
            return new(null, null, reason);
        ObservedInformation information = fit.Information;
        lock (information)
            return information.ParameterGradients() is { } gradients
                ? Of(fit.Solution.Problem, information, gradients)
                : new(null, null, TooLarge);
    }

    private static Uncertainty Of(LikelihoodProblem problem, ObservedInformation information, double[] gradients)
    {
        IReadOnlyList<Parameter> parameters = problem.Parameters;
        int size = information.Point.Length;
        Frame frame = information.Objective.Surface.Frame;
        double[] errors = new double[parameters.Count];
        double[][] covariance = new double[parameters.Count][];
        for (int i = 0; i < errors.Length; i++)
        {
            Span<double> gradient = gradients.AsSpan(i * size, size);
            if (IsFixed(problem, information, parameters[i], gradient))
                gradient.Clear();
            double[] solved = information.Solve(gradient);
            double stretch = frame.Stretch(parameters[i].Kind);
            errors[i] = stretch * Math.Sqrt(Rows.Dot(gradient, solved));
            covariance[i] = new double[errors.Length];
            for (int j = 0; j <= i; j++)
            {
                double inFrame = Rows.Dot(gradients.AsSpan(j * size, size), solved);
                covariance[i][j] = covariance[j][i] = stretch * (frame.Stretch(parameters[j].Kind) * inFrame);
            }
        }

        if (!Array.TrueForAll(errors, double.IsFinite))
            return new(null, null, TooLarge);
        var standardErrors = new ParameterValues(parameters, errors);
        return Array.TrueForAll(errors, error => error == 0 || double.IsNormal(error * error))
            ? new(standardErrors, Array.AsReadOnly(Array.ConvertAll(covariance, Array.AsReadOnly)), null)
            : new(
                standardErrors,
                null,
                "The covariance is beyond the range of numbers in these units. Rescale the data to get it."
            );
    }

    // Projection leaves a held parameter the rounding errors of its gradient, in place of an exact 0.
    private static bool IsFixed(
        LikelihoodProblem problem,
        ObservedInformation at,
        Parameter parameter,
        ReadOnlySpan<double> gradient
    )
    {
        if (at.Objective.Constraints.Length == 0)
            return false;
        int steepest = gradient.ToArray().Index().MaxBy(slope => Math.Abs(slope.Item)).Index;
        return at.Fixes(
            new(Quantity.Parameter(parameter.Name), problem, null, at.Objective.Surface, at.Point, 0),
            steepest
        );
    }
}
