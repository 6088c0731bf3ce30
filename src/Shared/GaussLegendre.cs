namespace Continuation.Numerics;

/// <summary>The ten-point Gauss–Legendre rule, and adaptive integration with it.</summary>
/// <remarks>
/// Math.NET's adaptive rule is limited by depth alone, and cannot weigh its error against the rest of a larger sum.
/// </remarks>
internal static class GaussLegendre
{
    /// <summary>Enough to close in on a jump to full precision.</summary>
    private const int MaximumSplits = 100;

    /// <summary>The nodes on [0, 1].</summary>
    public static ReadOnlySpan<double> Nodes =>
        [
            0.01304673574141414,
            0.06746831665550775,
            0.1602952158504878,
            0.2833023029353764,
            0.4255628305091844,
            0.5744371694908156,
            0.7166976970646236,
            0.8397047841495122,
            0.9325316833444922,
            0.9869532642585859,
        ];

    /// <summary>The weights on [0, 1].</summary>
    public static ReadOnlySpan<double> Weights =>
        [
            0.03333567215434407,
            0.0747256745752903,
            0.10954318125799102,
            0.13463335965499817,
            0.14776211235737644,
            0.14776211235737644,
            0.13463335965499817,
            0.10954318125799102,
            0.0747256745752903,
            0.03333567215434407,
        ];

    /// <summary>
    /// The integral of f over the interval between a and b, in either order, by one application of the rule.
    /// </summary>
    public static double Integrate(Func<double, double> f, double a, double b)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length; i++)
            sum += Weights[i] * f(a + ((b - a) * Nodes[i]));
        return sum * Math.Abs(b - a);
    }

    /// <summary>The same, halving the worst piece until its error is below tolerance × (|integral| + |rest|).</summary>
    public static double IntegrateAdaptively(Func<double, double> f, double a, double b, double tolerance, double rest)
    {
        double total = Integrate(f, a, b);
        var pieces = new PriorityQueue<(double From, double To, double Integral), double>();
        pieces.Enqueue((a, b, total), double.NegativeInfinity);
        for (int split = 0; split < MaximumSplits && double.IsFinite(total); split++)
        {
            if (
                !pieces.TryDequeue(out (double From, double To, double Integral) piece, out double negatedError)
                || -negatedError <= tolerance * (Math.Abs(total) + Math.Abs(rest))
            )
            {
                break;
            }

            double middle = piece.From + (0.5 * (piece.To - piece.From));
            double first = Integrate(f, piece.From, middle),
                second = Integrate(f, middle, piece.To);
            double change = first + second - piece.Integral;
            total += change;
            pieces.Enqueue((piece.From, middle, first), -Math.Abs(change));
            pieces.Enqueue((middle, piece.To, second), -Math.Abs(change));
        }

        return total;
    }
}
