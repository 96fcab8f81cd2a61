#= a #= nested =# comment =#
function Ralston(::Type{T}) where {T}
    γ = convert(T, 2 // 3)
    A = Rational{BigInt}[0 0; 2γ/2 0]
    b = @SVector [big"0.25", parse(T, "0.75")]
    A[2, :] .= [γ, 0]
    Tableau(A, b; order = 2)
end
