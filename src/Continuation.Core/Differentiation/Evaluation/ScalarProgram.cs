using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Continuation.Differentiation;

/// <summary>
/// The nodes that are not per-row, as straight-line code over an array of slots: inputs, constants, sums, then results.
/// </summary>
internal sealed class ScalarProgram
{
    private readonly int inputs;
    private readonly double[] initial;
    private readonly Instruction[] beforeRows;
    private readonly Instruction[] afterRows;
    private readonly List<FunctionCall> calls = [];

    /// <summary>Compiles the nodes in use, and gives in <paramref name="slots"/> the slot of each.</summary>
    public ScalarProgram(Graph graph, int[] uses, int inputs, out int[] slots)
    {
        this.inputs = inputs;
        slots = new int[graph.Count];
        List<double> start = [];
        for (int i = 0; i < graph.Count; i++)
        {
            if (i < inputs)
                slots[i] = i;
            else if (uses[i] > 0 && graph[i].Op is Op.Constant or Op.Sum)
            {
                slots[i] = inputs + start.Count;
                start.Add(graph[i].Op == Op.Constant ? graph[i].Constant : 0);
            }
        }

        SlotCount = inputs + start.Count;
        List<Instruction> before = [],
            after = [];
        for (int i = inputs; i < graph.Count; i++)
        {
            GraphNode node = graph[i];
            if (uses[i] == 0 || node.Op is Op.Constant or Op.Sum || graph.Depends(i, Dependence.Row))
                continue;
            if (node.Op == Op.Part)
            {
                slots[i] = slots[node.A] + (int)node.Payload;
                continue;
            }

            slots[i] = SlotCount;
            SlotCount += graph.CallOf(node)?.Function.Width ?? 1;
            (graph.Depends(i, Dependence.Sum) ? after : before).Add(Compile(graph, i, slots));
        }

        (initial, beforeRows, afterRows) = ([.. start], [.. before], [.. after]);
    }

    public int SlotCount { get; }

    /// <summary>Clears the sums and computes all that needs none of them. The inputs must be in their slots.</summary>
    public void Start(Span<double> slots)
    {
        initial.CopyTo(slots[inputs..]);
        Run(beforeRows, slots[..SlotCount]);
    }

    /// <summary>Computes what follows from the sums.</summary>
    public void Finish(Span<double> slots) => Run(afterRows, slots[..SlotCount]);

    private static void Call(FunctionCall call, Span<double> slots, int result)
    {
        Span<double> arguments = stackalloc double[call.Arguments.Length];
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = slots[call.Arguments[i]];
        using Scratch.Reservation reservation = Scratch.Reserve();
        call.Function.Evaluate(arguments, slots.Slice(result, call.Function.Width));
    }

    private Instruction Compile(Graph graph, int index, int[] slots)
    {
        GraphNode node = graph[index];
        int SlotOf(int operand) => slots[operand == GraphNode.None ? node.A : operand];
        if (graph.CallOf(node) is not { } call)
            return new(node.Op, slots[index], slots[node.A], SlotOf(node.B), SlotOf(node.C));
        calls.Add(call with { Arguments = [.. call.Arguments.Select(SlotOf)] });
        return new(Op.Call, slots[index], 0, 0, C: calls.Count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Instruction[] code, Span<double> slots)
    {
        ref double first = ref MemoryMarshal.GetReference(slots);
        foreach (ref readonly Instruction step in code.AsSpan())
        {
            double a = Unsafe.Add(ref first, step.A);
            double b = Unsafe.Add(ref first, step.B);
            ref double result = ref Unsafe.Add(ref first, step.Result);
            switch (step.Op)
            {
                case Op.Add:
                    result = a + b;
                    break;
                case Op.Subtract:
                    result = a - b;
                    break;
                case Op.Multiply:
                    result = a * b;
                    break;
                case Op.Divide:
                    result = a / b;
                    break;
                case Op.Negate:
                    result = -a;
                    break;
                case Op.MaskedMultiply:
                    result = a == 0 ? 0 : a * b;
                    break;
                case Op.Select:
                    result = a > 0 ? b : Unsafe.Add(ref first, step.C);
                    break;
                case Op.Call:
                    Call(calls[step.C], slots, step.Result);
                    break;
                default:
                    result = ScalarOps.Evaluate(step.Op, a, b, Unsafe.Add(ref first, step.C));
                    break;
            }
        }
    }

    private readonly record struct Instruction(Op Op, int Result, int A, int B, int C);
}
