using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>
/// What is maximised: a surface, with its constraints and kinks. It keeps its latest evaluation, so that no point costs
/// two passes over the data in a row. One thread uses it at a time.
/// </summary>
internal sealed class Objective(LikelihoodSurface surface, CancellationToken cancellation)
{
    // A sum of many terms keeps about thirteen digits.
    private const double RelativeNoise = 1e-13;

    // A log-likelihood near 0 is the difference of terms of about this size.
    private const double LeastMagnitude = 100;

    // A formula such as the difference of two log gammas has lost most of its digits not far beyond such a plateau.
    private const double LeastPlateauRise = 1e-4;

    // At a distance δ from a limit, chance makes a rise of about δ√n, and such a formula an error of about nε/δ. They
    // meet at √ε·n^¾, and a plateau is some ten times that.
    private const double PlateauRiseFactor = 2e-7;
    private const double PlateauRisePower = 0.75;

    private readonly double[] point = new double[surface.Dimension];
    private bool isValid;
    private int evaluations;

    // The objective that this one was made from, and that counts its passes too.
    private Objective? source;

    public LikelihoodSurface Surface => surface;

    public Constraint[] Constraints { get; init; } = [];

    public Kinks[] Kinks { get; init; } = [];

    /// <summary>About how many observations the log-likelihood adds up, where that is known.</summary>
    public double Observations { get; init; }

    /// <summary>Far out, a likelihood that changes by less than this over a scale has reached its limit.</summary>
    public double PlateauRise =>
        field > 0
            ? field
            : field = Math.Max(LeastPlateauRise, PlateauRiseFactor * Math.Pow(Observations, PlateauRisePower));

    public LocalMaximizer Maximizer => field ??= new(this);

    public int Dimension => point.Length;

    /// <summary>The point of the latest evaluation; empty if that failed.</summary>
    public ReadOnlySpan<double> Point => isValid ? point : [];

    public double Value { get; private set; }

    public double[] Gradient { get; } = new double[surface.Dimension];

    public double[] Hessian { get; } = new double[surface.Dimension * surface.Dimension];

    /// <summary>The rounding error in <see cref="Value"/>.</summary>
    public double Noise => NoiseOf(Value) + surface.Cancelled + DataNoise;

    /// <summary>The part of that error which the data cause, whatever the point.</summary>
    public double DataNoise { get; init; }

    /// <summary>A constant that the surface leaves out of the log-likelihood.</summary>
    public double Constant { get; init; }

    public int Passes => evaluations + surface.ExtraPasses;

    public static double NoiseOf(double value) => RelativeNoise * (Math.Abs(value) + LeastMagnitude);

    /// <summary>The same surface under other constraints. Kinks whose position these hold are no longer met.</summary>
    public Objective Under(Constraint[] constraints) =>
        new(surface, cancellation)
        {
            Constraints = constraints,
            Kinks = [.. Kinks.Where(kinks => !Array.Exists(constraints, held => held.Function == kinks.Position))],
            Observations = Observations,
            DataNoise = DataNoise,
            Constant = Constant,
            source = this,
        };

    /// <summary>The same kinks and data on another surface, which has the same coordinates.</summary>
    public Objective On(LikelihoodSurface other, params Constraint[] constraints) =>
        new(other, cancellation)
        {
            Constraints = constraints,
            Kinks = Kinks,
            Observations = Observations,
            DataNoise = DataNoise,
            Constant = Constant,
        };

    /// <summary>The same likelihood on the surface's concentrated form; itself if it has none.</summary>
    public Objective Concentrate() =>
        surface.Concentrated is { } concentrated ? new(concentrated, cancellation) { Constant = Constant } : this;

    /// <summary>False outside the domain, or if the value or a derivative is not finite.</summary>
    public bool TryEvaluate(ReadOnlySpan<double> at)
    {
        bool isSame = isValid;
        for (int i = 0; i < point.Length; i++)
        {
            isSame &= point[i] == at[i];
            point[i] = at[i];
        }

        if (isSame)
            return true;
        isValid = false;
        cancellation.ThrowIfCancellationRequested();
        for (Objective? counter = this; counter is not null; counter = counter.source)
            counter.evaluations++;
        isValid = surface.TryEvaluate(at, out double value, Gradient, Hessian);
        Value = value + Constant;
        return isValid &= double.IsFinite(value) && VectorMath.AreFinite(Gradient) && VectorMath.AreFinite(Hessian);
    }

    /// <summary>The value at a point; −∞ outside the domain.</summary>
    public double ValueAt(ReadOnlySpan<double> at) => TryEvaluate(at) ? Value : double.NegativeInfinity;

    /// <summary>The largest difference between two points' coordinates, each in its own scale.</summary>
    public double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> scales = stackalloc double[Dimension];
        surface.GetScales(a[..Dimension], scales);
        double distance = 0;
        for (int i = 0; i < scales.Length; i++)
            distance = Math.Max(distance, Math.Abs(a[i] - b[i]) / scales[i]);
        return distance;
    }

    public bool IsOnKink(ReadOnlySpan<double> at)
    {
        foreach (Kinks kinks in Kinks)
        {
            if (kinks.Under(at[..Dimension]) >= 0)
                return true;
        }

        return false;
    }

    /// <summary>Whether a kink lies between two points.</summary>
    public bool CrossesKink(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        foreach (Kinks kinks in Kinks)
        {
            if (kinks.FirstBetween(from, to, out _) >= 0)
                return true;
        }

        return false;
    }
}
