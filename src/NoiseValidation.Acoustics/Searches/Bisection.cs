namespace NoiseValidation.Acoustics.Searches;

internal static class Bisection
{
    /// <summary>
    /// Narrows down where a condition ends, from a value at which it holds and one at which it does not. Either may be
    /// the greater.
    /// </summary>
    public static (double Inside, double Outside) Edge(
        double inside,
        double outside,
        int halvings,
        Func<double, bool> holds
    )
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = (inside + outside) / 2;
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return (inside, outside);
    }
}
