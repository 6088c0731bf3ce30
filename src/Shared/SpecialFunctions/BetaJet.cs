namespace Continuation.Numerics;

/// <summary>A function of two shapes a and b and an argument x, with its first and second derivatives.</summary>
internal readonly record struct BetaJet(
    double Value,
    double A = 0,
    double B = 0,
    double X = 0,
    double AA = 0,
    double AB = 0,
    double AX = 0,
    double BB = 0,
    double BX = 0,
    double XX = 0
) : ITailNumber<BetaJet>
{
    public static bool HasDerivatives => true;

    public static BetaJet operator +(BetaJet u, BetaJet v) =>
        new(
            u.Value + v.Value,
            u.A + v.A,
            u.B + v.B,
            u.X + v.X,
            u.AA + v.AA,
            u.AB + v.AB,
            u.AX + v.AX,
            u.BB + v.BB,
            u.BX + v.BX,
            u.XX + v.XX
        );

    public static BetaJet operator +(BetaJet u, double v) => u with { Value = u.Value + v };

    public static BetaJet operator -(BetaJet u, BetaJet v) => u + -v;

    public static BetaJet operator -(BetaJet u) => -1 * u;

    public static BetaJet operator *(double c, BetaJet v) =>
        new(c * v.Value, c * v.A, c * v.B, c * v.X, c * v.AA, c * v.AB, c * v.AX, c * v.BB, c * v.BX, c * v.XX);

    public static BetaJet operator *(BetaJet u, BetaJet v) =>
        ((u.Value * v) + (v.Value * u) + Cross(u, v)) with
        {
            Value = u.Value * v.Value,
        };

    // From u = qv, one order at a time, so that v is never squared.
    public static BetaJet operator /(BetaJet u, BetaJet v)
    {
        double inverse = 1 / v.Value;
        double quotient = u.Value * inverse;
        BetaJet firstOrder = inverse * (u - (quotient * v));
        return (firstOrder - (inverse * Cross(firstOrder, v))) with { Value = quotient };
    }

    public static BetaJet Constant(double value) => new(value);

    public BetaJet Apply(double value, double first, double second) =>
        ((first * this) + Cross(0.5 * second * this, this)) with
        {
            Value = value,
        };

    // Dividing first keeps 1/Value² from overflowing.
    public BetaJet Log() => (1 / Value * this).Apply(Math.Log(Value), 1, -1);

    // The part of a product's second derivatives that comes from its factors' first ones.
    private static BetaJet Cross(BetaJet u, BetaJet v) =>
        new(
            0,
            AA: 2 * u.A * v.A,
            AB: (u.A * v.B) + (u.B * v.A),
            AX: (u.A * v.X) + (u.X * v.A),
            BB: 2 * u.B * v.B,
            BX: (u.B * v.X) + (u.X * v.B),
            XX: 2 * u.X * v.X
        );
}
