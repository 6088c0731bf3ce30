namespace Continuation.Differentiation;

/// <summary>
/// Turns the per-row nodes of a graph into a <see cref="RowProgram"/>, fusing products and reusing registers.
/// </summary>
internal sealed class RowCompiler
{
    private readonly Graph graph;
    private readonly int[] slots;
    private readonly int[] usesLeft;
    private readonly RowOperand?[] places;
    private readonly Stack<int> freeRegisters = [];
    private readonly List<(int Slot, int Offset)> broadcasts = [];
    private int length;

    private RowCompiler(Graph graph, int[] uses, int[] slots, ReadOnlySpan<Real> columns)
    {
        (this.graph, this.slots, usesLeft) = (graph, slots, [.. uses]);
        places = new RowOperand?[graph.Count];
        for (int i = 0; i < columns.Length; i++)
            places[columns[i].Index] = new RowOperand(RowProgram.ColumnOffset(i), 1);
        length = RowProgram.ColumnOffset(columns.Length);
    }

    public static RowProgram Compile(Graph graph, int[] uses, int[] slots, ReadOnlySpan<Real> columns)
    {
        var compiler = new RowCompiler(graph, uses, slots, columns);
        RowInstruction[] code = [.. compiler.Fuse().Select(step => compiler.Emit(step.Index, step.GraphNode))];
        return new RowProgram(code, [.. compiler.broadcasts], compiler.length, columns.Length);
    }

    /// <summary>The nodes to run, in order. A product used once, in a sum or difference, becomes part of it.</summary>
    private List<(int Index, GraphNode GraphNode)> Fuse()
    {
        List<(int, GraphNode)> steps = [];
        bool[] absorbed = new bool[graph.Count];
        for (int i = graph.Count - 1; i >= 0; i--)
        {
            GraphNode node = graph[i];
            bool runsOnRows =
                node.Op == Op.Sum || (graph.Depends(i, Dependence.Row) && node.Op is not (Op.Input or Op.Part));
            if (usesLeft[i] == 0 || absorbed[i] || !runsOnRows)
                continue;
            steps.Add(
                (
                    i,
                    node.Op switch
                    {
                        Op.Add when IsLoneProduct(node.B) => Absorb(Op.MultiplyAdd, node.B, node.A),
                        Op.Add when IsLoneProduct(node.A) => Absorb(Op.MultiplyAdd, node.A, node.B),
                        Op.Subtract when IsLoneProduct(node.B) => Absorb(Op.SubtractProduct, node.B, node.A),
                        Op.Subtract when IsLoneProduct(node.A) => Absorb(Op.MultiplySubtract, node.A, node.B),
                        Op.Sum when IsLoneProduct(node.A) && HasNoSharedFactor(graph[node.A]) => Absorb(
                            Op.SumOfProducts,
                            node.A,
                            GraphNode.None
                        ),
                        _ => node,
                    }
                )
            );
        }

        steps.Reverse();
        return steps;

        GraphNode Absorb(Op fused, int product, int other)
        {
            absorbed[product] = true;
            return graph[product] with { Op = fused, C = other };
        }
    }

    private bool IsLoneProduct(int index) =>
        graph[index].Op == Op.Multiply && usesLeft[index] == 1 && graph.Depends(index, Dependence.Row);

    private bool HasNoSharedFactor(GraphNode product) =>
        graph.Depends(product.A, Dependence.Row) && graph.Depends(product.B, Dependence.Row);

    private RowInstruction Emit(int index, GraphNode node)
    {
        // The result gets its register before the operands give up theirs, because a repair reads them again.
        FunctionCall? call = graph.CallOf(node);
        int result =
            node.Op is Op.Sum or Op.SumOfProducts ? slots[index]
            : call is null && freeRegisters.TryPop(out int free) ? free
            : Reserve((call?.Function.Width ?? 1) * RowProgram.RegisterLength);
        if (graph.Depends(index, Dependence.Row))
            places[index] = new RowOperand(result, 1);
        RowCall? onRows = call is null ? null : new(call.Function, [.. call.Arguments.Select(Use)]);
        return new RowInstruction(node.Op, result, Use(node.A), Use(node.B), Use(node.C), onRows);
    }

    private RowOperand Use(int index)
    {
        if (index == GraphNode.None)
            return new RowOperand(RowProgram.WeightOffset, 0);
        RowOperand place = places[index] ??= graph.Depends(index, Dependence.Row)
            ? PlaceOfPart(graph[index])
            : Broadcast(index);
        if (--usesLeft[index] == 0 && place.Stride == 1)
            freeRegisters.Push(place.Offset);
        return place;
    }

    private RowOperand PlaceOfPart(GraphNode part) =>
        new(places[part.A]!.Value.Offset + ((int)part.Payload * RowProgram.RegisterLength), 1);

    private RowOperand Broadcast(int index)
    {
        int offset = Reserve(RowInterpreter.Turn);
        broadcasts.Add((slots[index], offset));
        return new RowOperand(offset, 0);
    }

    private int Reserve(int doubles)
    {
        length = checked(length + doubles);
        return length - doubles;
    }
}
