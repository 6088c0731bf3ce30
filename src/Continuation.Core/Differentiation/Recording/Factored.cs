namespace Continuation.Differentiation;

/// <summary>A derivative held as a product, so that what all rows share stays out of the work for each row.</summary>
/// <param name="Shared">The factor that is the same in every row.</param>
/// <param name="PerRow">The factor that differs by row, or 1.</param>
/// <param name="IsMask">
/// Whether a zero here means "not used", and so must cancel an infinity or NaN that it multiplies.
/// </param>
internal readonly record struct Factored(Real Shared, Real PerRow, bool IsMask = false)
{
    public bool IsZero => Shared.Is(0);

    public Real Product => Shared * PerRow;

    public static implicit operator Factored(Real x) =>
        !x.IsPerRow ? new(x, 1)
        : x.IsResultOf(Op.Negate) ? new(-1, x.First)
        : new(1, x);

    public static implicit operator Factored(double x) => new(x, 1);

    public static Factored operator -(Factored x) => x with { Shared = -x.Shared };

    /// <summary>The product. Only the left factor masks the right one.</summary>
    public static Factored operator *(Factored a, Factored b)
    {
        if (a.IsZero || b.IsZero)
            return default;
        if (a.IsMask)
            return Mask(Real.MaskedMultiply(a.Product, b.Product));
        return new Factored(a.Shared * b.Shared, a.PerRow * b.PerRow, b.IsMask);
    }

    public static Factored operator +(Factored a, Factored b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        Factored sum =
            a.PerRow.IsSameAs(b.PerRow) ? new Factored(a.Shared + b.Shared, a.PerRow)
            : a.Shared.IsSameAs(b.Shared) ? Times(a.Shared, a.PerRow + b.PerRow)
            : a.Shared.IsSameAs(-b.Shared) ? Times(a.Shared, a.PerRow - b.PerRow)
            : a.Product + b.Product;
        return sum with { IsMask = a.IsMask && b.IsMask };
    }

    public static Factored Mask(Real x) => (Factored)x with { IsMask = true };

    public static Factored Times(Factored a, Factored b) => a * b;
}
