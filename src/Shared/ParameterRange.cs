using Continuation.Differentiation;

namespace Continuation.Likelihood;

/// <summary>
/// Maps the whole line onto an open range, rising: by the identity, an exponential or the logistic function. The
/// coordinate 0 is an ordinary point of it.
/// </summary>
internal readonly record struct ParameterRange(double Lower, double Upper)
{
    public bool IsBounded => double.IsFinite(Lower) || double.IsFinite(Upper);

    public static ParameterRange Of(Parameter parameter) => new(parameter.GetEnds().Lower, parameter.GetEnds().Upper);

    /// <summary>The map for a recording, in which the logarithm of a positive parameter loses no digit.</summary>
    public Real ToValue(Real coordinate) =>
        (double.IsFinite(Lower), double.IsFinite(Upper)) switch
        {
            (false, false) => coordinate,
            (true, false) => Lower + Real.Exp(coordinate),
            (false, true) => Upper - Real.Exp(-coordinate),
            (true, true) => Lower + ((Upper - Lower) * Real.Exp(-Real.Log1PExp(-coordinate))),
        };

    public double ToValue(double coordinate) => IsBounded ? ToValue((Real)coordinate).Value : coordinate;

    /// <summary>The inverse map: infinite at an end of the range, and NaN beyond it.</summary>
    public double ToCoordinate(double value) =>
        !IsBounded
            ? value
            : (double.IsFinite(Lower) ? Math.Log(value - Lower) : 0)
                - (double.IsFinite(Upper) ? Math.Log(Upper - value) : 0);

    /// <summary>The derivative of the value in the coordinate, at a value.</summary>
    public double Slope(double value) =>
        (double.IsFinite(Lower), double.IsFinite(Upper)) switch
        {
            (false, false) => 1,
            (true, false) => value - Lower,
            (false, true) => Upper - value,
            (true, true) => (value - Lower) * (Upper - value) / (Upper - Lower),
        };

    /// <summary>The derivative of that slope in the value.</summary>
    public double SlopeChange(double value) =>
        (double.IsFinite(Lower), double.IsFinite(Upper)) switch
        {
            (false, false) => 0,
            (true, false) => 1,
            (false, true) => -1,
            (true, true) => (Upper + Lower - (2 * value)) / (Upper - Lower),
        };

    /// <summary>The lower (−1) or upper (1) end, in words.</summary>
    public string DescribeEnd(int side) =>
        (side < 0 ? Lower : Upper) switch
        {
            double.PositiveInfinity => "infinity",
            double.NegativeInfinity => "minus infinity",
            double end => FormattableString.Invariant($"{end}"),
        };
}
