using Continuation.LinearAlgebra;

namespace Continuation.Likelihood;

/// <summary>An interior estimate on a surface of its own, with the information there. Vectors are in scaled coordinates.</summary>
internal sealed class Summit
{
    private const string Kink =
        "The likelihood has a kink or a flat direction at the estimate, so the usual large-sample theory does not hold.";

    private readonly Manifold manifold;
    private readonly double[] scales;
    private readonly double[]? factors;

    public Summit(FitResult fit, CancellationToken cancellation)
    {
        (Model, Sample, Point) = (fit.Model, fit.Sample, fit.Estimate!.Peak.Point);
        Objective = new Objective(HeldSurface.Bind(Model, Sample, fit.Fixed), cancellation);
        manifold = new Manifold(Objective.Surface, (Objective.Surface as HeldSurface)?.Constraints ?? []);
        Objective.Surface.GetParameters(
            Point,
            Objective.Surface.Frame,
            Parameters = new double[Model.Parameters.Count]
        );
        int size = Point.Length;
        Span<double> gradient = stackalloc double[size];
        double[] information = new double[size * size];
        scales = new double[size];
        if (
            Objective.TryEvaluate(Point)
            && new Ascent(Objective, manifold).TryGetLocalModel(Point, scales, gradient, information)
            && Cholesky.TryFactor(information, size)
        )
            factors = information;
        (LogLikelihood, Constraints) = (Objective.Value, [.. manifold.Independent]);

        // At a smooth maximum a Newton step would gain nothing but rounding.
        IsSmooth = factors is not null && Covariance(gradient, gradient) < 1e-7 + (1e-13 * Math.Abs(LogLikelihood));
        Irregularity = Objective.Surface.GetIrregularity(Point) ?? (IsSmooth ? null : Kink);
    }

    public ILikelihoodModel Model { get; }

    public Sample Sample { get; }

    public Objective Objective { get; }

    public double[] Point { get; }

    /// <summary>The model's parameters, in the surface's frame.</summary>
    public double[] Parameters { get; }

    public double LogLikelihood { get; }

    /// <summary>The independent equations that hold parameters fixed.</summary>
    public SmoothFunction[] Constraints { get; }

    /// <summary>Whether the estimate is a stationary point with a positive definite information.</summary>
    public bool IsSmooth { get; }

    /// <summary>Why the usual theory fails here, as a sentence; null if it holds.</summary>
    public string? Irregularity { get; }

    private Stencil Stencil => field ??= new(Model, Objective.Surface, Point, scales);

    /// <summary>Whether the model and the fixed parameters leave a quantity no freedom.</summary>
    public bool Fixes(Gauge gauge)
    {
        if (Constraints.Length == Point.Length)
            return true;
        if (Constraints.Length == 0 && Stencil.Moves(gauge.OfParameters, gauge.Reading))
            return false;
        SmoothFunction function = gauge.In(Chart.Identity);
        var restorer = new Manifold(Objective.Surface, Constraints);
        double[] moved = new double[Point.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            Point.CopyTo(moved, 0);
            moved[i] += 0.02 * scales[i];
            if (
                restorer.TryRestore(moved)
                && !(
                    Math.Abs(function.At(moved) - gauge.Reading) <= 1e-11 * Math.Abs(gauge.Reading)
                    || (Constraints.Length > 0 && Math.Abs(function.At(moved) - gauge.Reading) < 1e-13)
                )
            )
                return false;
        }

        return true;
    }

    /// <summary>The gradient of a gauge's reading along the constraints; NaN where it has none.</summary>
    public double[] Gradient(Gauge gauge)
    {
        double[] gradient = new double[Point.Length];
        if (!TryStencil(gauge, gradient, out double slope))
        {
            Chart chart = gauge.StraightestAt(Point);
            slope = double.IsNaN(gauge.In(chart).Differentiate(Point, gradient, []))
                ? double.NaN
                : chart.Slope(gauge.Reading);
            for (int i = 0; i < gradient.Length; i++)
                gradient[i] *= scales[i];
        }

        for (int i = 0; i < gradient.Length; i++)
            gradient[i] *= slope;
        manifold.Project(gradient);
        return gradient;
    }

    /// <summary>The covariance of two functions with these gradients.</summary>
    public double Covariance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        Span<double> solved = stackalloc double[second.Length];
        second.CopyTo(solved);
        Cholesky.Solve(factors, solved);
        double sum = 0;
        for (int i = 0; i < solved.Length; i++)
            sum += first[i] * solved[i];
        return sum;
    }

    /// <summary>About how far the coordinates move for one standard error of a gauge, at most 1.</summary>
    public double Stride(Gauge gauge)
    {
        if (!IsSmooth)
            return 1 / Math.Sqrt(Sample.Count);
        double[] direction = Gradient(gauge);
        double variance = Covariance(direction, direction);
        Cholesky.Solve(factors, direction);
        double stride = Math.Sqrt(direction.Sum(entry => entry * entry) / variance);
        return stride > 0 ? Math.Min(1, stride) : 1 / Math.Sqrt(Sample.Count);
    }

    // Differentiates the reading itself or, if that bends too sharply, the first of its charts that does not.
    private bool TryStencil(Gauge gauge, Span<double> gradient, out double slope)
    {
        Span<double> readings = stackalloc double[Stencil.Nodes],
            charted = stackalloc double[Stencil.Nodes];
        Stencil.Read(gauge.OfParameters, readings);
        slope = 1;
        if (Stencil.TryDifferentiate(readings, gradient))
            return true;
        foreach (Chart chart in gauge.Charts)
        {
            for (int i = 0; i < readings.Length; i++)
                charted[i] = chart.Forward(readings[i]);
            slope = chart.Slope(gauge.Reading);
            if (Stencil.TryDifferentiate(charted, gradient))
                return true;
        }

        return false;
    }
}
