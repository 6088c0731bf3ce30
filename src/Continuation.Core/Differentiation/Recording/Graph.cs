using System.Runtime.InteropServices;

namespace Continuation.Differentiation;

/// <summary>A recording. Equal expressions share one node, and every node comes after its operands.</summary>
internal sealed class Graph
{
    private readonly List<GraphNode> nodes = [];
    private readonly List<Dependence> dependences = [];
    private readonly Dictionary<GraphNode, int> known = [];
    private readonly List<FunctionCall> calls = [];
    private readonly Dictionary<FunctionCall, int> knownCalls = [];

    public int Count => nodes.Count;

    public GraphNode this[int index] => nodes[index];

    public bool Depends(int index, Dependence on) => (DependenceOf(index) & on) != 0;

    /// <summary>Adds inputs. They are made before anything else, so an input's number is its index.</summary>
    public Real[] Inputs(int count, Dependence dependence)
    {
        var inputs = new Real[count];
        for (int i = 0; i < count; i++)
        {
            inputs[i] = new Real(this, Count);
            nodes.Add(new GraphNode(Op.Input, Payload: Count));
            dependences.Add(dependence);
        }

        return inputs;
    }

    public int IndexOf(Real x)
    {
        if (x.IsConstant)
            return Intern(new GraphNode(Op.Constant, Payload: BitConverter.DoubleToInt64Bits(x.Value)));
        if (x.Graph != this)
            throw new InvalidOperationException(
                "A Real from another recording was used. It is valid only inside its own formula."
            );
        return x.Index;
    }

    public Real At(int index) => nodes[index].Op == Op.Constant ? nodes[index].Constant : new Real(this, index);

    public Real Record(Op op, Real a) => new(this, Intern(new GraphNode(op, IndexOf(a))));

    public Real Record(Op op, Real a, Real b)
    {
        (int first, int second) = (IndexOf(a), IndexOf(b));
        bool swap = op is Op.Add or Op.Multiply && first > second;
        return new Real(this, Intern(swap ? new GraphNode(op, second, first) : new GraphNode(op, first, second)));
    }

    public Real Record(Op op, Real a, Real b, Real c) =>
        new(this, Intern(new GraphNode(op, IndexOf(a), IndexOf(b), IndexOf(c))));

    public Real Record(RealFunction function, ReadOnlySpan<Real> arguments)
    {
        var call = new FunctionCall(function, [.. arguments.ToArray().Select(IndexOf)]);
        if (knownCalls.TryAdd(call, Count))
        {
            nodes.Add(new GraphNode(Op.Call, Payload: calls.Count));
            dependences.Add(call.Arguments.Aggregate(Dependence.None, (all, index) => all | DependenceOf(index)));
            calls.Add(call);
        }

        return new Real(this, knownCalls[call]);
    }

    /// <summary>The call that a node makes; null for any other operation.</summary>
    public FunctionCall? CallOf(GraphNode node) => node.Op == Op.Call ? calls[(int)node.Payload] : null;

    public Real Part(Real jet, int part) => new(this, Intern(new GraphNode(Op.Part, IndexOf(jet), Payload: part)));

    /// <summary>
    /// The weighted sum of <paramref name="x"/> over the rows, with factors common to all rows taken outside.
    /// </summary>
    public Real Sum(Real x)
    {
        if (!x.IsPerRow)
            return x * Record(Op.Sum, 1);
        if (x.IsResultOf(Op.Negate))
            return -Sum(x.First);
        if (x.IsResultOf(Op.Multiply) && x.First.IsPerRow != x.Second.IsPerRow)
            return x.First.IsPerRow ? x.Second * Record(Op.Sum, x.First) : x.First * Record(Op.Sum, x.Second);
        return Record(Op.Sum, x);
    }

    /// <summary>How often each node is used on the way to <paramref name="outputs"/>; 0 marks dead code.</summary>
    public int[] CountUses(ReadOnlySpan<int> outputs)
    {
        int[] uses = new int[Count];
        foreach (int output in outputs)
            uses[output]++;
        for (int i = Count - 1; i >= 0; i--)
        {
            if (uses[i] == 0)
                continue;
            GraphNode node = nodes[i];
            foreach (int operand in CallOf(node)?.Arguments ?? (ReadOnlySpan<int>)[node.A, node.B, node.C])
            {
                if (operand != GraphNode.None)
                    uses[operand]++;
            }
        }

        return uses;
    }

    private Dependence DependenceOf(int index) => index == GraphNode.None ? Dependence.None : dependences[index];

    private int Intern(GraphNode node)
    {
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(known, node, out bool exists);
        if (!exists)
        {
            index = Count;
            nodes.Add(node);
            dependences.Add(
                node.Op == Op.Sum ? Dependence.Sum : DependenceOf(node.A) | DependenceOf(node.B) | DependenceOf(node.C)
            );
        }

        return index;
    }
}
