/* outer /* inner */ */
impl<'a, T: Real> Tableau<'a, T> {
    pub fn heun() -> Self {
        const A: [[f64; 2]; 2] = [[0.0; 2], [1_f64, 0.]];
        let mut b = [0.5f64, 1 as f64 / 2.0];
        b[1] = (0.25_f64).sqrt();
        Self { a: A, b, order: 2, name: r#"x"# }
    }
}
