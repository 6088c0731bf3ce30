namespace Continuation.Numerics;

/// <summary>Computes the outputs of a function. NaN or infinity means that the point is outside its domain.</summary>
internal delegate void VectorFunction(ReadOnlySpan<double> point, Span<double> values);

/// <summary>
/// Derivatives of any code at all, to fourth order: Richardson's extrapolation of the slopes of two parabolas, one
/// narrow and one wide. An instance owns its buffers, so it serves one call at a time.
/// </summary>
/// <param name="function">The function. Its outputs start as 0.</param>
/// <param name="unknowns">The length of a point.</param>
/// <param name="outputs">The number of values.</param>
/// <param name="allows">Whether an unknown may take a value. The function is never called where it may not.</param>
internal sealed partial class Differences(
    VectorFunction function,
    int unknowns,
    int outputs,
    Func<int, double, bool>? allows = null
)
{
    /// <summary>The usual step as a share of the scale. It balances truncation and rounding at about 1e-12.</summary>
    public const double Step = 1.0 / 1024;

    // Roughness is the third differences as a share of the first. The slope's relative error is about its square.
    private const double SmoothEnough = 1e-4;

    // Below this, roughness that grows as the step shrinks is rounding noise. Above it, a pole may be in the stencil.
    private const double NoisyRoughness = 0.01;

    // An output that moves by less than this share of its value is a constant with rounding errors.
    private const double ConstantShare = 1e-12;

    // The least step is then 2e-7 of the scale, at which rounding leaves two digits of a second derivative.
    private const double ShrinkFactor = 8;
    private const int MaximumShrinks = 4;

    private readonly double[] buffer = new double[unknowns + ((int)Slot.Count * outputs)];
    private double[]? trial;

    // The buffer's rows, each with one entry for each output.
    private enum Slot
    {
        Centre,
        FirstNeighbour,
        SecondNeighbour,
        NarrowSlope,
        WideSlope,
        FirstDifferences,
        ThirdDifferences,
        Roughness,
        Count,
    }

    private Span<double> Point => buffer.AsSpan(0, unknowns);

    private Span<double> this[Slot row] => buffer.AsSpan(unknowns + ((int)row * outputs), outputs);

    /// <summary>
    /// Differentiates with steps of <see cref="Step"/> times the scales. Beside a pole or the end of the domain, each
    /// output's step shrinks for as long as that helps it. False if a value or a derivative is not finite.
    /// </summary>
    /// <param name="point">Where to differentiate.</param>
    /// <param name="scales">How far each unknown may move before the function changes markedly.</param>
    /// <param name="values">Receives the outputs.</param>
    /// <param name="jacobian">Receives one row for each output.</param>
    /// <param name="hessian">Receives the second derivatives of a single output, unless it is empty.</param>
    public bool TryDifferentiate(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> scales,
        Span<double> values,
        Span<double> jacobian,
        Span<double> hessian
    )
    {
        if (outputs != 1 && !hessian.IsEmpty)
            throw new ArgumentException("Only a function with one output has a Hessian.", nameof(hessian));
        if (!TryCentre(point, values))
            return false;
        ApplyStencil(scales, Step, jacobian, hessian);
        bool isRough = false;
        for (int i = 0; i < outputs; i++)
            isRough |= (this[Slot.Roughness][i] = RoughnessOf(i)) > SmoothEnough;

        double step = Step;
        for (int shrinks = 0; isRough && shrinks < MaximumShrinks; shrinks++)
            isRough = Refine(scales, step /= ShrinkFactor, jacobian, hessian);
        return VectorMath.AreFinite(this[Slot.Roughness]);
    }

    // Gives each rough output the derivatives of a shorter step. Returns whether any is still rough.
    private bool Refine(ReadOnlySpan<double> scales, double step, Span<double> jacobian, Span<double> hessian)
    {
        trial ??= new double[unknowns * (outputs + (outputs == 1 ? unknowns : 0))];
        Span<double> trialHessian = hessian.IsEmpty ? [] : trial.AsSpan(unknowns),
            roughness = this[Slot.Roughness];
        ApplyStencil(scales, step, trial, trialHessian);
        bool isRough = false;
        for (int i = 0; i < outputs; i++)
        {
            if (roughness[i] <= SmoothEnough)
                continue;
            double finer = RoughnessOf(i);
            if (finer > roughness[i] && roughness[i] < NoisyRoughness)
            {
                // The longer step was as good as this output allows.
                roughness[i] = 0;
                continue;
            }

            trial.AsSpan(i * unknowns, unknowns).CopyTo(jacobian[(i * unknowns)..]);
            trialHessian.CopyTo(hessian);
            roughness[i] = finer;
            isRough |= finer > SmoothEnough;
        }

        return isRough;
    }

    // Parabolas over ±h and ±2h. A value that is not finite spoils only its own output.
    private void ApplyStencil(ReadOnlySpan<double> scales, double step, Span<double> jacobian, Span<double> hessian)
    {
        Span<double> centre = this[Slot.Centre],
            up = this[Slot.FirstNeighbour],
            down = this[Slot.SecondNeighbour],
            narrow = this[Slot.NarrowSlope],
            wide = this[Slot.WideSlope],
            first = this[Slot.FirstDifferences],
            third = this[Slot.ThirdDifferences];
        first.Clear();
        third.Clear();
        for (int j = 0; j < unknowns; j++)
        {
            double h = step * scales[j];
            FitParabola(j, h, -h, narrow);
            double narrowBend = hessian.IsEmpty ? 0 : Bend();
            FitParabola(j, 2 * h, -2 * h, wide);
            for (int i = 0; i < outputs; i++)
            {
                jacobian[(i * unknowns) + j] = Extrapolate(narrow[i], wide[i], 2);
                first[i] += Math.Abs(up[i] - centre[i]) + Math.Abs(down[i] - centre[i]);
                third[i] += Math.Abs(4 * h * (wide[i] - narrow[i]));
            }

            if (hessian.IsEmpty)
                continue;
            hessian[(j * unknowns) + j] = Extrapolate(narrowBend, Bend() / 4, 2) / (h * h);
            for (int k = 0; k < j; k++)
                SetMixedDerivative(j, h, k, step * scales[k], hessian);
        }

        if (!hessian.IsEmpty && !VectorMath.AreFinite(hessian[..(unknowns * unknowns)]))
            third[0] = double.NaN;
    }

    // The second difference along a diagonal holds both pure terms and twice the mixed one.
    private void SetMixedDerivative(int j, double stepJ, int k, double stepK, Span<double> hessian)
    {
        double diagonal = Extrapolate(
            DiagonalBend(j, stepJ, k, stepK),
            DiagonalBend(j, 2 * stepJ, k, 2 * stepK) / 4,
            2
        );
        double pure = (hessian[(j * unknowns) + j] * stepJ * stepJ) + (hessian[(k * unknowns) + k] * stepK * stepK);
        hessian[(j * unknowns) + k] = hessian[(k * unknowns) + j] = (diagonal - pure) / (2 * stepJ * stepK);
    }

    private double DiagonalBend(int j, double stepJ, int k, double stepK)
    {
        Span<double> point = Point;
        double original = point[j];
        point[j] = original + stepJ;
        Evaluate(k, point[k] + stepK, this[Slot.FirstNeighbour]);
        point[j] = original - stepJ;
        Evaluate(k, point[k] - stepK, this[Slot.SecondNeighbour]);
        point[j] = original;
        return Bend();
    }

    // The first output's second difference over the latest two neighbours.
    private double Bend()
    {
        double centre = this[Slot.Centre][0];
        return this[Slot.FirstNeighbour][0] - centre + (this[Slot.SecondNeighbour][0] - centre);
    }

    private double RoughnessOf(int output)
    {
        double first = this[Slot.FirstDifferences][output],
            third = this[Slot.ThirdDifferences][output];
        if (!double.IsFinite(third))
            return double.PositiveInfinity;
        return first <= ConstantShare * Math.Abs(this[Slot.Centre][output]) ? 0 : third / first;
    }

    // Richardson: the error of both estimates grows as the square of the step, and their steps have this ratio.
    private static double Extrapolate(double narrow, double wide, double ratio) =>
        narrow + ((narrow - wide) / ((ratio * ratio) - 1));

    // The slopes, at the centre, of the parabolas through it and two neighbours. The steps are taken as rounded.
    private void FitParabola(int j, double firstStep, double secondStep, Span<double> slopes)
    {
        Span<double> centre = this[Slot.Centre],
            first = this[Slot.FirstNeighbour],
            second = this[Slot.SecondNeighbour];
        double x = Point[j],
            a = x + firstStep - x,
            b = x + secondStep - x;
        Evaluate(j, x + a, first);
        Evaluate(j, x + b, second);
        double firstWeight = b / a,
            secondWeight = a / b;
        for (int i = 0; i < slopes.Length; i++)
            slopes[i] = ((firstWeight * (first[i] - centre[i])) - (secondWeight * (second[i] - centre[i]))) / (b - a);
    }

    private bool TryCentre(ReadOnlySpan<double> point, Span<double> values)
    {
        Span<double> centre = this[Slot.Centre];
        point.CopyTo(Point);
        centre.Clear();
        function(Point, centre);
        centre.CopyTo(values);
        return VectorMath.AreFinite(centre);
    }

    private void Evaluate(int j, double value, Span<double> values)
    {
        if (allows?.Invoke(j, value) == false)
        {
            values.Fill(double.NaN);
            return;
        }

        Span<double> point = Point;
        double original = point[j];
        point[j] = value;
        values.Clear();
        function(point, values);
        point[j] = original;
    }
}
